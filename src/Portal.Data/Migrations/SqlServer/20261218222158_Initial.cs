using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

#pragma warning disable CA1814 // Prefer jagged arrays over multidimensional

namespace Portal.Data.Migrations.SqlServer
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "ApiTokens",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Name = table.Column<string>(type: "nvarchar(60)", maxLength: 60, nullable: false),
                    Hash = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    Role = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Firms = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    IssuedBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    IssuedAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    UsedAt = table.Column<DateTime>(type: "datetime2", nullable: true),
                    RevokedAt = table.Column<DateTime>(type: "datetime2", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ApiTokens", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "AspNetUsers",
                columns: table => new
                {
                    Id = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    Role = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Firms = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    IsDisabled = table.Column<bool>(type: "bit", nullable: false),
                    IsDemo = table.Column<bool>(type: "bit", nullable: false),
                    AuthenticatorKey = table.Column<byte[]>(type: "varbinary(max)", nullable: true),
                    LastCode = table.Column<string>(type: "nvarchar(6)", maxLength: 6, nullable: false),
                    Subject = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    ActiveAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    UserName = table.Column<string>(type: "nvarchar(256)", maxLength: 256, nullable: true),
                    NormalizedUserName = table.Column<string>(type: "nvarchar(256)", maxLength: 256, nullable: true),
                    Email = table.Column<string>(type: "nvarchar(256)", maxLength: 256, nullable: true),
                    NormalizedEmail = table.Column<string>(type: "nvarchar(256)", maxLength: 256, nullable: true),
                    EmailConfirmed = table.Column<bool>(type: "bit", nullable: false),
                    PasswordHash = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    SecurityStamp = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    ConcurrencyStamp = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    PhoneNumber = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    PhoneNumberConfirmed = table.Column<bool>(type: "bit", nullable: false),
                    TwoFactorEnabled = table.Column<bool>(type: "bit", nullable: false),
                    LockoutEnd = table.Column<DateTimeOffset>(type: "datetimeoffset", nullable: true),
                    LockoutEnabled = table.Column<bool>(type: "bit", nullable: false),
                    AccessFailedCount = table.Column<int>(type: "int", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AspNetUsers", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Assets",
                columns: table => new
                {
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Sequence = table.Column<string>(type: "nvarchar(6)", maxLength: 6, nullable: false),
                    Record = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    AsOf = table.Column<long>(type: "bigint", nullable: false),
                    IsGone = table.Column<bool>(type: "bit", nullable: false),
                    IsRequested = table.Column<bool>(type: "bit", nullable: false),
                    IsInError = table.Column<bool>(type: "bit", nullable: false),
                    ErrorAsOf = table.Column<long>(type: "bigint", nullable: false),
                    Security = table.Column<string>(type: "nvarchar(12)", maxLength: 12, nullable: false),
                    Description = table.Column<string>(type: "nvarchar(140)", maxLength: 140, nullable: false),
                    Category = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    OptionCategory = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    Requested = table.Column<string>(type: "nvarchar(7)", maxLength: 7, nullable: false),
                    Settling = table.Column<string>(type: "nvarchar(7)", maxLength: 7, nullable: false),
                    Quantity = table.Column<decimal>(type: "decimal(24,7)", precision: 24, scale: 7, nullable: true),
                    Amount = table.Column<decimal>(type: "decimal(24,7)", precision: 24, scale: 7, nullable: true),
                    Currency = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    IsOwed = table.Column<bool>(type: "bit", nullable: false),
                    RegisteredBy = table.Column<string>(type: "nvarchar(1)", maxLength: 1, nullable: false),
                    ValueFree = table.Column<string>(type: "nvarchar(1)", maxLength: 1, nullable: false),
                    DebitCredit = table.Column<string>(type: "nvarchar(1)", maxLength: 1, nullable: false),
                    Answer = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    AnswerText = table.Column<string>(type: "nvarchar(200)", maxLength: 200, nullable: false),
                    AnswerAsOf = table.Column<long>(type: "bigint", nullable: false),
                    ClockEnds = table.Column<DateOnly>(type: "date", nullable: true),
                    InterfaceReject = table.Column<string>(type: "nvarchar(200)", maxLength: 200, nullable: false),
                    NeedsAttention = table.Column<bool>(type: "bit", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Assets", x => new { x.Participant, x.ControlNumber, x.Sequence });
                });

            migrationBuilder.CreateTable(
                name: "AuditEntries",
                columns: table => new
                {
                    Sequence = table.Column<long>(type: "bigint", nullable: false),
                    At = table.Column<DateTime>(type: "datetime2", nullable: false),
                    User = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Action = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Detail = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true),
                    BatchId = table.Column<long>(type: "bigint", nullable: true),
                    ControlNumber = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    Hash = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AuditEntries", x => x.Sequence);
                });

            migrationBuilder.CreateTable(
                name: "Batches",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Originator = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Channel = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    SysId = table.Column<string>(type: "nvarchar(5)", maxLength: 5, nullable: false),
                    Date = table.Column<DateOnly>(type: "date", nullable: false),
                    Number = table.Column<int>(type: "int", nullable: false),
                    SendToken = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    ResendOfId = table.Column<long>(type: "bigint", nullable: true),
                    ItemsReturned = table.Column<bool>(type: "bit", nullable: false),
                    ItemCount = table.Column<int>(type: "int", nullable: false),
                    RecordCount = table.Column<int>(type: "int", nullable: false),
                    FileId = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    FileLength = table.Column<long>(type: "bigint", nullable: false),
                    Sha256 = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    SentBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    SentAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    AnswerBy = table.Column<long>(type: "bigint", nullable: true),
                    Warnings = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    State = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    StateNote = table.Column<string>(type: "nvarchar(1000)", maxLength: 1000, nullable: false),
                    ReviewedBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: true),
                    ReviewedAt = table.Column<DateTime>(type: "datetime2", nullable: true),
                    ReviewComment = table.Column<string>(type: "nvarchar(1000)", maxLength: 1000, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Batches", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ChoreClaims",
                columns: table => new
                {
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Key = table.Column<string>(type: "nvarchar(80)", maxLength: 80, nullable: false),
                    User = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ChoreClaims", x => new { x.Participant, x.Key });
                });

            migrationBuilder.CreateTable(
                name: "DataProtectionKeys",
                columns: table => new
                {
                    Id = table.Column<int>(type: "int", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    FriendlyName = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    Xml = table.Column<string>(type: "nvarchar(max)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_DataProtectionKeys", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Documents",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    IsIncoming = table.Column<bool>(type: "bit", nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    Version = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    State = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Contra = table.Column<string>(type: "nvarchar(8)", maxLength: 8, nullable: false),
                    TransactionType = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    SecurityIssue = table.Column<string>(type: "nvarchar(16)", maxLength: 16, nullable: false),
                    SeriesIssue = table.Column<string>(type: "nvarchar(16)", maxLength: 16, nullable: false),
                    FirmAccount = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    FundAccount = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    RejectCodes = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true),
                    FileName = table.Column<string>(type: "nvarchar(255)", maxLength: 255, nullable: false),
                    FileId = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    Length = table.Column<long>(type: "bigint", nullable: false),
                    Date = table.Column<DateOnly>(type: "date", nullable: true),
                    AnswerBy = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Documents", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Drafts",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    User = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Product = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true),
                    ItemVersion = table.Column<int>(type: "int", nullable: false),
                    Payload = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    SavedAt = table.Column<DateTime>(type: "datetime2", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Drafts", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "FileChunks",
                columns: table => new
                {
                    FileId = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    Position = table.Column<int>(type: "int", nullable: false),
                    Data = table.Column<byte[]>(type: "varbinary(max)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_FileChunks", x => new { x.FileId, x.Position });
                });

            migrationBuilder.CreateTable(
                name: "Firms",
                columns: table => new
                {
                    Number = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Name = table.Column<string>(type: "nvarchar(80)", maxLength: 80, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Firms", x => x.Number);
                });

            migrationBuilder.CreateTable(
                name: "ImportedFiles",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Hash = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    By = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    At = table.Column<DateTime>(type: "datetime2", nullable: false),
                    Items = table.Column<int>(type: "int", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ImportedFiles", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "KeptAnswers",
                columns: table => new
                {
                    TokenId = table.Column<long>(type: "bigint", nullable: false),
                    KeyHash = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    RequestHash = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    Location = table.Column<string>(type: "nvarchar(100)", maxLength: 100, nullable: false),
                    Body = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    At = table.Column<DateTime>(type: "datetime2", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_KeptAnswers", x => new { x.TokenId, x.KeyHash });
                });

            migrationBuilder.CreateTable(
                name: "KeptReports",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Firms = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    IsAggregate = table.Column<bool>(type: "bit", nullable: false),
                    Categories = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    From = table.Column<DateOnly>(type: "date", nullable: false),
                    To = table.Column<DateOnly>(type: "date", nullable: false),
                    RequestedBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    RequestedAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    WorkedAt = table.Column<DateTime>(type: "datetime2", nullable: true),
                    Percent = table.Column<int>(type: "int", nullable: false),
                    FileId = table.Column<Guid>(type: "uniqueidentifier", nullable: true),
                    FileName = table.Column<string>(type: "nvarchar(100)", maxLength: 100, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_KeptReports", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Latches",
                columns: table => new
                {
                    Name = table.Column<string>(type: "nvarchar(16)", maxLength: 16, nullable: false),
                    Version = table.Column<long>(type: "bigint", nullable: false),
                    Seal = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Latches", x => x.Name);
                });

            migrationBuilder.CreateTable(
                name: "Notes",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Author = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    At = table.Column<DateTime>(type: "datetime2", nullable: false),
                    Text = table.Column<byte[]>(type: "varbinary(max)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Notes", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Participants",
                columns: table => new
                {
                    Number = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Name = table.Column<string>(type: "nvarchar(80)", maxLength: 80, nullable: false),
                    Type = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    OccNumber = table.Column<string>(type: "nvarchar(5)", maxLength: 5, nullable: false),
                    AccountPattern = table.Column<string>(type: "nvarchar(200)", maxLength: 200, nullable: false),
                    Details = table.Column<byte[]>(type: "varbinary(max)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Participants", x => x.Number);
                });

            migrationBuilder.CreateTable(
                name: "Postings",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Stamp = table.Column<long>(type: "bigint", nullable: false),
                    Fingerprint = table.Column<long>(type: "bigint", nullable: false),
                    Date = table.Column<DateOnly>(type: "date", nullable: false),
                    Cycle = table.Column<int>(type: "int", nullable: false),
                    RecordType = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    Action = table.Column<string>(type: "nvarchar(1)", maxLength: 1, nullable: false),
                    Submitter = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Sequence = table.Column<string>(type: "nvarchar(6)", maxLength: 6, nullable: false),
                    Security = table.Column<string>(type: "nvarchar(12)", maxLength: 12, nullable: false),
                    Outcome = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    SystemReject = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    RejectCode = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    Status = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    Record = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Postings", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ReceivedFiles",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Name = table.Column<string>(type: "nvarchar(255)", maxLength: 255, nullable: false),
                    Kind = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: true),
                    Description = table.Column<string>(type: "nvarchar(40)", maxLength: 40, nullable: false),
                    Date = table.Column<DateOnly>(type: "date", nullable: true),
                    Cycle = table.Column<int>(type: "int", nullable: false),
                    Records = table.Column<int>(type: "int", nullable: false),
                    FileId = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    Length = table.Column<long>(type: "bigint", nullable: false),
                    Sha256 = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false),
                    ReceivedAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    State = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Fault = table.Column<string>(type: "nvarchar(500)", maxLength: 500, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ReceivedFiles", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "SearchWords",
                columns: table => new
                {
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Text = table.Column<string>(type: "nvarchar(64)", maxLength: 64, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SearchWords", x => new { x.Participant, x.ControlNumber, x.Text });
                });

            migrationBuilder.CreateTable(
                name: "Securities",
                columns: table => new
                {
                    Id = table.Column<string>(type: "nvarchar(21)", maxLength: 21, nullable: false),
                    OptionSymbol = table.Column<string>(type: "nvarchar(6)", maxLength: 6, nullable: false),
                    Description = table.Column<string>(type: "nvarchar(140)", maxLength: 140, nullable: false),
                    Price = table.Column<decimal>(type: "decimal(24,7)", precision: 24, scale: 7, nullable: true),
                    Currency = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    Denomination = table.Column<string>(type: "nvarchar(12)", maxLength: 12, nullable: false),
                    IsIpo = table.Column<bool>(type: "bit", nullable: false),
                    IsNonTransferable = table.Column<bool>(type: "bit", nullable: false),
                    IsAuctionRate = table.Column<bool>(type: "bit", nullable: false),
                    Locations = table.Column<string>(type: "nvarchar(100)", maxLength: 100, nullable: false),
                    Restrictions = table.Column<string>(type: "nvarchar(1000)", maxLength: 1000, nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Securities", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Transfers",
                columns: table => new
                {
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Type = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    Receiver = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Deliverer = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Status = table.Column<string>(type: "nvarchar(3)", maxLength: 3, nullable: false),
                    Days = table.Column<int>(type: "int", nullable: false),
                    StatusDate = table.Column<DateOnly>(type: "date", nullable: false),
                    AsOf = table.Column<long>(type: "bigint", nullable: false),
                    Record = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    RecordAsOf = table.Column<long>(type: "bigint", nullable: false),
                    PositionAsOf = table.Column<long>(type: "bigint", nullable: false),
                    CustomerName = table.Column<string>(type: "nvarchar(60)", maxLength: 60, nullable: false),
                    ReceiverAccount = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    DelivererAccount = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    TaxIdHash = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    AssociatedControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    RejectCode = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    OpenedOn = table.Column<DateOnly>(type: "date", nullable: false),
                    SettlementDate = table.Column<DateOnly>(type: "date", nullable: true),
                    InstructionDate = table.Column<DateOnly>(type: "date", nullable: true),
                    AssetCount = table.Column<int>(type: "int", nullable: false),
                    Value = table.Column<decimal>(type: "decimal(24,7)", precision: 24, scale: 7, nullable: false),
                    Funds = table.Column<int>(type: "int", nullable: false),
                    UnregisteredFunds = table.Column<int>(type: "int", nullable: false),
                    UnregisteredAnnuities = table.Column<int>(type: "int", nullable: false),
                    AssetErrors = table.Column<int>(type: "int", nullable: false),
                    Due = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Transfers", x => new { x.Participant, x.ControlNumber });
                });

            migrationBuilder.CreateTable(
                name: "Values",
                columns: table => new
                {
                    Name = table.Column<string>(type: "nvarchar(100)", maxLength: 100, nullable: false),
                    Value = table.Column<string>(type: "nvarchar(max)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Values", x => x.Name);
                });

            migrationBuilder.CreateTable(
                name: "AspNetUserClaims",
                columns: table => new
                {
                    Id = table.Column<int>(type: "int", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    UserId = table.Column<string>(type: "nvarchar(64)", nullable: false),
                    ClaimType = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    ClaimValue = table.Column<string>(type: "nvarchar(max)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AspNetUserClaims", x => x.Id);
                    table.ForeignKey(
                        name: "FK_AspNetUserClaims_AspNetUsers_UserId",
                        column: x => x.UserId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "AspNetUserLogins",
                columns: table => new
                {
                    LoginProvider = table.Column<string>(type: "nvarchar(128)", maxLength: 128, nullable: false),
                    ProviderKey = table.Column<string>(type: "nvarchar(256)", maxLength: 256, nullable: false),
                    ProviderDisplayName = table.Column<string>(type: "nvarchar(max)", nullable: true),
                    UserId = table.Column<string>(type: "nvarchar(64)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AspNetUserLogins", x => new { x.LoginProvider, x.ProviderKey });
                    table.ForeignKey(
                        name: "FK_AspNetUserLogins_AspNetUsers_UserId",
                        column: x => x.UserId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "AspNetUserTokens",
                columns: table => new
                {
                    UserId = table.Column<string>(type: "nvarchar(64)", nullable: false),
                    LoginProvider = table.Column<string>(type: "nvarchar(128)", maxLength: 128, nullable: false),
                    Name = table.Column<string>(type: "nvarchar(128)", maxLength: 128, nullable: false),
                    Value = table.Column<string>(type: "nvarchar(max)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AspNetUserTokens", x => new { x.UserId, x.LoginProvider, x.Name });
                    table.ForeignKey(
                        name: "FK_AspNetUserTokens_AspNetUsers_UserId",
                        column: x => x.UserId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Deliveries",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    BatchId = table.Column<long>(type: "bigint", nullable: false),
                    Resend = table.Column<int>(type: "int", nullable: false),
                    FileName = table.Column<string>(type: "nvarchar(200)", maxLength: 200, nullable: false),
                    State = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Note = table.Column<string>(type: "nvarchar(1000)", maxLength: 1000, nullable: false),
                    QueuedBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    QueuedAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    DueAt = table.Column<DateTime>(type: "datetime2", nullable: true),
                    Claim = table.Column<Guid>(type: "uniqueidentifier", nullable: true),
                    StagedAs = table.Column<string>(type: "nvarchar(250)", maxLength: 250, nullable: true),
                    Failures = table.Column<int>(type: "int", nullable: false),
                    DeliveredAt = table.Column<DateTime>(type: "datetime2", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Deliveries", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Deliveries_Batches_BatchId",
                        column: x => x.BatchId,
                        principalTable: "Batches",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Items",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Product = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    State = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    Version = table.Column<int>(type: "int", nullable: false),
                    Payload = table.Column<byte[]>(type: "varbinary(max)", nullable: false),
                    Reference = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    Receiver = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    Deliverer = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    AssetSequence = table.Column<string>(type: "nvarchar(6)", maxLength: 6, nullable: false),
                    Isin = table.Column<string>(type: "nvarchar(12)", maxLength: 12, nullable: false),
                    AccountType = table.Column<string>(type: "nvarchar(2)", maxLength: 2, nullable: false),
                    DelivererAccount = table.Column<string>(type: "nvarchar(20)", maxLength: 20, nullable: false),
                    TaxIdHash = table.Column<string>(type: "nvarchar(32)", maxLength: 32, nullable: false),
                    RecordCount = table.Column<int>(type: "int", nullable: false),
                    Authors = table.Column<string>(type: "nvarchar(max)", nullable: false),
                    ChangedBy = table.Column<string>(type: "nvarchar(120)", maxLength: 120, nullable: false),
                    ChangedAt = table.Column<DateTime>(type: "datetime2", nullable: false),
                    BatchId = table.Column<long>(type: "bigint", nullable: true),
                    Outcome = table.Column<string>(type: "nvarchar(24)", maxLength: 24, nullable: false),
                    AnsweredRecords = table.Column<int>(type: "int", nullable: false),
                    OutcomeNote = table.Column<string>(type: "nvarchar(1000)", maxLength: 1000, nullable: false),
                    NeedsAttention = table.Column<bool>(type: "bit", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Items", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Items_Batches_BatchId",
                        column: x => x.BatchId,
                        principalTable: "Batches",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.InsertData(
                table: "Latches",
                columns: new[] { "Name", "Seal", "Version" },
                values: new object[,]
                {
                    { "audit", "", 0L },
                    { "entry", "", 0L },
                    { "inbox", "", 0L }
                });

            migrationBuilder.CreateIndex(
                name: "IX_ApiTokens_Hash",
                table: "ApiTokens",
                column: "Hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_ApiTokens_Name",
                table: "ApiTokens",
                column: "Name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_AspNetUserClaims_UserId",
                table: "AspNetUserClaims",
                column: "UserId");

            migrationBuilder.CreateIndex(
                name: "IX_AspNetUserLogins_UserId",
                table: "AspNetUserLogins",
                column: "UserId");

            migrationBuilder.CreateIndex(
                name: "EmailIndex",
                table: "AspNetUsers",
                column: "NormalizedEmail");

            migrationBuilder.CreateIndex(
                name: "UserNameIndex",
                table: "AspNetUsers",
                column: "NormalizedUserName",
                unique: true,
                filter: "[NormalizedUserName] IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Assets_Participant_NeedsAttention",
                table: "Assets",
                columns: new[] { "Participant", "NeedsAttention" });

            migrationBuilder.CreateIndex(
                name: "IX_Assets_Participant_OptionCategory_ControlNumber",
                table: "Assets",
                columns: new[] { "Participant", "OptionCategory", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Assets_Participant_Security_ControlNumber",
                table: "Assets",
                columns: new[] { "Participant", "Security", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Assets_Participant_Settling_ControlNumber",
                table: "Assets",
                columns: new[] { "Participant", "Settling", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_AuditEntries_BatchId",
                table: "AuditEntries",
                column: "BatchId");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEntries_ControlNumber",
                table: "AuditEntries",
                column: "ControlNumber");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEntries_ItemId",
                table: "AuditEntries",
                column: "ItemId");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEntries_Participant_Sequence",
                table: "AuditEntries",
                columns: new[] { "Participant", "Sequence" });

            migrationBuilder.CreateIndex(
                name: "IX_Batches_Participant_Id",
                table: "Batches",
                columns: new[] { "Participant", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Batches_Participant_State",
                table: "Batches",
                columns: new[] { "Participant", "State" });

            migrationBuilder.CreateIndex(
                name: "IX_Batches_Participant_SysId_Date_Originator_Number",
                table: "Batches",
                columns: new[] { "Participant", "SysId", "Date", "Originator", "Number" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Batches_SendToken",
                table: "Batches",
                column: "SendToken");

            migrationBuilder.CreateIndex(
                name: "IX_Deliveries_BatchId",
                table: "Deliveries",
                column: "BatchId");

            migrationBuilder.CreateIndex(
                name: "IX_Deliveries_DueAt",
                table: "Deliveries",
                column: "DueAt");

            migrationBuilder.CreateIndex(
                name: "IX_Documents_Participant_ControlNumber",
                table: "Documents",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Documents_Participant_Date",
                table: "Documents",
                columns: new[] { "Participant", "Date" });

            migrationBuilder.CreateIndex(
                name: "IX_Documents_Participant_State",
                table: "Documents",
                columns: new[] { "Participant", "State" });

            migrationBuilder.CreateIndex(
                name: "IX_Drafts_User_Participant_Product",
                table: "Drafts",
                columns: new[] { "User", "Participant", "Product" });

            migrationBuilder.CreateIndex(
                name: "IX_ImportedFiles_Participant_Hash",
                table: "ImportedFiles",
                columns: new[] { "Participant", "Hash" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_BatchId_Outcome",
                table: "Items",
                columns: new[] { "BatchId", "Outcome" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_ControlNumber",
                table: "Items",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_DelivererAccount",
                table: "Items",
                columns: new[] { "Participant", "DelivererAccount" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_NeedsAttention",
                table: "Items",
                columns: new[] { "Participant", "NeedsAttention" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_Reference",
                table: "Items",
                columns: new[] { "Participant", "Reference" });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_State_Product_Id",
                table: "Items",
                columns: new[] { "Participant", "State", "Product", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_KeptReports_Participant_Id",
                table: "KeptReports",
                columns: new[] { "Participant", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Notes_Participant_ControlNumber",
                table: "Notes",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Postings_Participant_ControlNumber",
                table: "Postings",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Postings_Participant_Cycle_ControlNumber",
                table: "Postings",
                columns: new[] { "Participant", "Cycle", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Postings_Participant_Date_ControlNumber",
                table: "Postings",
                columns: new[] { "Participant", "Date", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Postings_Participant_Id",
                table: "Postings",
                columns: new[] { "Participant", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Postings_Participant_Outcome_ControlNumber",
                table: "Postings",
                columns: new[] { "Participant", "Outcome", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_ReceivedFiles_Participant_Date",
                table: "ReceivedFiles",
                columns: new[] { "Participant", "Date" });

            migrationBuilder.CreateIndex(
                name: "IX_ReceivedFiles_Sha256",
                table: "ReceivedFiles",
                column: "Sha256");

            migrationBuilder.CreateIndex(
                name: "IX_ReceivedFiles_State",
                table: "ReceivedFiles",
                column: "State");

            migrationBuilder.CreateIndex(
                name: "IX_SearchWords_Participant_Text_ControlNumber",
                table: "SearchWords",
                columns: new[] { "Participant", "Text", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Securities_OptionSymbol",
                table: "Securities",
                column: "OptionSymbol");

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_AssociatedControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "AssociatedControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Days_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "Days", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Deliverer_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "Deliverer", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_DelivererAccount",
                table: "Transfers",
                columns: new[] { "Participant", "DelivererAccount" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Due",
                table: "Transfers",
                columns: new[] { "Participant", "Due" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_InstructionDate_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "InstructionDate", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Receiver_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "Receiver", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_ReceiverAccount",
                table: "Transfers",
                columns: new[] { "Participant", "ReceiverAccount" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_RejectCode_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "RejectCode", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_SettlementDate_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "SettlementDate", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Status_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "Status", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_TaxIdHash",
                table: "Transfers",
                columns: new[] { "Participant", "TaxIdHash" });

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_Type_ControlNumber",
                table: "Transfers",
                columns: new[] { "Participant", "Type", "ControlNumber" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "ApiTokens");

            migrationBuilder.DropTable(
                name: "AspNetUserClaims");

            migrationBuilder.DropTable(
                name: "AspNetUserLogins");

            migrationBuilder.DropTable(
                name: "AspNetUserTokens");

            migrationBuilder.DropTable(
                name: "Assets");

            migrationBuilder.DropTable(
                name: "AuditEntries");

            migrationBuilder.DropTable(
                name: "ChoreClaims");

            migrationBuilder.DropTable(
                name: "DataProtectionKeys");

            migrationBuilder.DropTable(
                name: "Deliveries");

            migrationBuilder.DropTable(
                name: "Documents");

            migrationBuilder.DropTable(
                name: "Drafts");

            migrationBuilder.DropTable(
                name: "FileChunks");

            migrationBuilder.DropTable(
                name: "Firms");

            migrationBuilder.DropTable(
                name: "ImportedFiles");

            migrationBuilder.DropTable(
                name: "Items");

            migrationBuilder.DropTable(
                name: "KeptAnswers");

            migrationBuilder.DropTable(
                name: "KeptReports");

            migrationBuilder.DropTable(
                name: "Latches");

            migrationBuilder.DropTable(
                name: "Notes");

            migrationBuilder.DropTable(
                name: "Participants");

            migrationBuilder.DropTable(
                name: "Postings");

            migrationBuilder.DropTable(
                name: "ReceivedFiles");

            migrationBuilder.DropTable(
                name: "SearchWords");

            migrationBuilder.DropTable(
                name: "Securities");

            migrationBuilder.DropTable(
                name: "Transfers");

            migrationBuilder.DropTable(
                name: "Values");

            migrationBuilder.DropTable(
                name: "AspNetUsers");

            migrationBuilder.DropTable(
                name: "Batches");
        }
    }
}

using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Cases : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<decimal>(
                name: "Expected",
                table: "CaseTasks",
                type: "TEXT",
                precision: 24,
                scale: 7,
                nullable: false,
                defaultValue: 0m);

            migrationBuilder.AddColumn<decimal>(
                name: "FirstSize",
                table: "CaseTasks",
                type: "TEXT",
                precision: 24,
                scale: 7,
                nullable: false,
                defaultValue: 0m);

            migrationBuilder.AddColumn<string>(
                name: "FollowUp",
                table: "CaseTasks",
                type: "TEXT",
                maxLength: 32,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<long>(
                name: "ForwardedBy",
                table: "CaseTasks",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsClosedByBooks",
                table: "CaseTasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsOnBooks",
                table: "CaseTasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsProceeds",
                table: "CaseTasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<DateOnly>(
                name: "LeftBooksOn",
                table: "CaseTasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "MayRepeat",
                table: "CaseTasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "Sequence",
                table: "CaseTasks",
                type: "TEXT",
                maxLength: 6,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<bool>(
                name: "IsReconciled",
                table: "BookLoads",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<DateOnly>(
                name: "LatestAsOf",
                table: "BookLoads",
                type: "TEXT",
                nullable: false,
                defaultValue: new DateOnly(1, 1, 1));

            migrationBuilder.CreateTable(
                name: "CarrierInquiries",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    Reference = table.Column<Guid>(type: "TEXT", nullable: false),
                    Carrier = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    Contract = table.Column<string>(type: "TEXT", maxLength: 30, nullable: false),
                    ContractKey = table.Column<string>(type: "TEXT", maxLength: 30, nullable: false),
                    Cusip = table.Column<string>(type: "TEXT", maxLength: 9, nullable: false),
                    StatedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    AskedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    ChangedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    Answer = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CarrierInquiries", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Papers",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    ItemId = table.Column<long>(type: "INTEGER", nullable: true),
                    ControlNumber = table.Column<string>(type: "TEXT", maxLength: 14, nullable: false),
                    Subject = table.Column<string>(type: "TEXT", maxLength: 32, nullable: false),
                    Kind = table.Column<string>(type: "TEXT", maxLength: 24, nullable: false),
                    FileName = table.Column<string>(type: "TEXT", maxLength: 255, nullable: false),
                    MediaType = table.Column<string>(type: "TEXT", maxLength: 40, nullable: false),
                    FileId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Length = table.Column<long>(type: "INTEGER", nullable: false),
                    Sha256 = table.Column<string>(type: "TEXT", maxLength: 64, nullable: false),
                    AddedBy = table.Column<string>(type: "TEXT", maxLength: 120, nullable: false),
                    AddedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    Date = table.Column<DateOnly>(type: "TEXT", nullable: true),
                    SignedBy = table.Column<string>(type: "TEXT", maxLength: 120, nullable: false),
                    Method = table.Column<string>(type: "TEXT", maxLength: 24, nullable: true),
                    WithdrawnAt = table.Column<DateTime>(type: "TEXT", nullable: true),
                    Withdrawal = table.Column<string>(type: "TEXT", maxLength: 700, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Papers", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ReconciledTransfers",
                columns: table => new
                {
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "TEXT", maxLength: 14, nullable: false),
                    AsOf = table.Column<DateOnly>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ReconciledTransfers", x => new { x.Participant, x.ControlNumber });
                });

            migrationBuilder.CreateTable(
                name: "WebhookCursors",
                columns: table => new
                {
                    Id = table.Column<string>(type: "TEXT", maxLength: 64, nullable: false),
                    LastEventId = table.Column<long>(type: "INTEGER", nullable: false),
                    DueAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    Claim = table.Column<Guid>(type: "TEXT", nullable: true),
                    Failures = table.Column<int>(type: "INTEGER", nullable: false),
                    FailingSince = table.Column<DateTime>(type: "TEXT", nullable: true),
                    Fault = table.Column<string>(type: "TEXT", maxLength: 300, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_WebhookCursors", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_CaseTasks_ForwardedBy",
                table: "CaseTasks",
                column: "ForwardedBy");

            migrationBuilder.CreateIndex(
                name: "IX_CarrierInquiries_Participant_ContractKey",
                table: "CarrierInquiries",
                columns: new[] { "Participant", "ContractKey" });

            migrationBuilder.CreateIndex(
                name: "IX_CarrierInquiries_Reference",
                table: "CarrierInquiries",
                column: "Reference",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Papers_ItemId",
                table: "Papers",
                column: "ItemId");

            migrationBuilder.CreateIndex(
                name: "IX_Papers_Participant_ControlNumber",
                table: "Papers",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_Papers_Participant_Kind",
                table: "Papers",
                columns: new[] { "Participant", "Kind" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "CarrierInquiries");

            migrationBuilder.DropTable(
                name: "Papers");

            migrationBuilder.DropTable(
                name: "ReconciledTransfers");

            migrationBuilder.DropTable(
                name: "WebhookCursors");

            migrationBuilder.DropIndex(
                name: "IX_CaseTasks_ForwardedBy",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "Expected",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "FirstSize",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "FollowUp",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "ForwardedBy",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "IsClosedByBooks",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "IsOnBooks",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "IsProceeds",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "LeftBooksOn",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "MayRepeat",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "Sequence",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "IsReconciled",
                table: "BookLoads");

            migrationBuilder.DropColumn(
                name: "LatestAsOf",
                table: "BookLoads");
        }
    }
}

using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Books : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "BookEntries",
                columns: table => new
                {
                    LoadId = table.Column<long>(type: "INTEGER", nullable: false),
                    Account = table.Column<string>(type: "TEXT", maxLength: 40, nullable: false),
                    FirstRow = table.Column<int>(type: "INTEGER", nullable: false),
                    Rows = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_BookEntries", x => new { x.LoadId, x.Account, x.FirstRow });
                });

            migrationBuilder.CreateTable(
                name: "BookLoads",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    List = table.Column<string>(type: "TEXT", maxLength: 24, nullable: false),
                    State = table.Column<string>(type: "TEXT", maxLength: 24, nullable: false),
                    AsOf = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    Rows = table.Column<int>(type: "INTEGER", nullable: false),
                    Columns = table.Column<string>(type: "TEXT", nullable: false),
                    FileName = table.Column<string>(type: "TEXT", maxLength: 255, nullable: false),
                    LoadedBy = table.Column<string>(type: "TEXT", maxLength: 120, nullable: false),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false),
                    IsDemo = table.Column<bool>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_BookLoads", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "CaseTasks",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "TEXT", maxLength: 14, nullable: false),
                    Kind = table.Column<string>(type: "TEXT", maxLength: 24, nullable: false),
                    ItemId = table.Column<long>(type: "INTEGER", nullable: true),
                    Security = table.Column<string>(type: "TEXT", maxLength: 21, nullable: false),
                    Description = table.Column<string>(type: "TEXT", maxLength: 140, nullable: false),
                    Quantity = table.Column<decimal>(type: "TEXT", precision: 24, scale: 7, nullable: true),
                    Amount = table.Column<decimal>(type: "TEXT", precision: 24, scale: 7, nullable: true),
                    Currency = table.Column<string>(type: "TEXT", maxLength: 3, nullable: false),
                    OpenedOn = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    DueOn = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    ClosedOn = table.Column<DateOnly>(type: "TEXT", nullable: true),
                    Closing = table.Column<string>(type: "TEXT", maxLength: 700, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CaseTasks", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ProposalAnswers",
                columns: table => new
                {
                    ItemId = table.Column<long>(type: "INTEGER", nullable: false),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "TEXT", maxLength: 14, nullable: false),
                    Revision = table.Column<int>(type: "INTEGER", nullable: false),
                    Substance = table.Column<string>(type: "TEXT", maxLength: 32, nullable: false),
                    Departure = table.Column<string>(type: "TEXT", maxLength: 1000, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ProposalAnswers", x => x.ItemId);
                });

            migrationBuilder.CreateIndex(
                name: "IX_BookLoads_Participant_State",
                table: "BookLoads",
                columns: new[] { "Participant", "State" });

            migrationBuilder.CreateIndex(
                name: "IX_CaseTasks_Participant_ClosedOn",
                table: "CaseTasks",
                columns: new[] { "Participant", "ClosedOn" });

            migrationBuilder.CreateIndex(
                name: "IX_CaseTasks_Participant_ControlNumber",
                table: "CaseTasks",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_ProposalAnswers_Participant_ControlNumber",
                table: "ProposalAnswers",
                columns: new[] { "Participant", "ControlNumber" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "BookEntries");

            migrationBuilder.DropTable(
                name: "BookLoads");

            migrationBuilder.DropTable(
                name: "CaseTasks");

            migrationBuilder.DropTable(
                name: "ProposalAnswers");
        }
    }
}

using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Portal.Data.Migrations.PostgreSql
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
                    LoadId = table.Column<long>(type: "bigint", nullable: false),
                    Account = table.Column<string>(type: "character varying(40)", maxLength: 40, nullable: false),
                    FirstRow = table.Column<int>(type: "integer", nullable: false),
                    Rows = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_BookEntries", x => new { x.LoadId, x.Account, x.FirstRow });
                });

            migrationBuilder.CreateTable(
                name: "BookLoads",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    List = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    State = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    AsOf = table.Column<DateOnly>(type: "date", nullable: false),
                    Rows = table.Column<int>(type: "integer", nullable: false),
                    Columns = table.Column<List<string>>(type: "text[]", nullable: false),
                    FileName = table.Column<string>(type: "character varying(255)", maxLength: 255, nullable: false),
                    LoadedBy = table.Column<string>(type: "character varying(120)", maxLength: 120, nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    IsDemo = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_BookLoads", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "CaseTasks",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "character varying(14)", maxLength: 14, nullable: false),
                    Kind = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true),
                    Security = table.Column<string>(type: "character varying(21)", maxLength: 21, nullable: false),
                    Description = table.Column<string>(type: "character varying(140)", maxLength: 140, nullable: false),
                    Quantity = table.Column<decimal>(type: "numeric(24,7)", precision: 24, scale: 7, nullable: true),
                    Amount = table.Column<decimal>(type: "numeric(24,7)", precision: 24, scale: 7, nullable: true),
                    Currency = table.Column<string>(type: "character varying(3)", maxLength: 3, nullable: false),
                    OpenedOn = table.Column<DateOnly>(type: "date", nullable: false),
                    DueOn = table.Column<DateOnly>(type: "date", nullable: false),
                    ClosedOn = table.Column<DateOnly>(type: "date", nullable: true),
                    Closing = table.Column<string>(type: "character varying(700)", maxLength: 700, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CaseTasks", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ProposalAnswers",
                columns: table => new
                {
                    ItemId = table.Column<long>(type: "bigint", nullable: false),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "character varying(14)", maxLength: 14, nullable: false),
                    Revision = table.Column<int>(type: "integer", nullable: false),
                    Substance = table.Column<string>(type: "character varying(32)", maxLength: 32, nullable: false),
                    Departure = table.Column<string>(type: "character varying(1000)", maxLength: 1000, nullable: false)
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

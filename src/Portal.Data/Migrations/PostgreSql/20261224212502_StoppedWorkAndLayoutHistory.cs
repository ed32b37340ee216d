using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Portal.Data.Migrations.PostgreSql
{
    /// <inheritdoc />
    internal partial class StoppedWorkAndLayoutHistory : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "IsDisabled",
                table: "WebhookCursors",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "LayoutsId",
                table: "Transfers",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "LayoutsId",
                table: "ReceivedFiles",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "LayoutsId",
                table: "Postings",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<long>(
                name: "CorrectsId",
                table: "Items",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "FollowsFrom",
                table: "Items",
                type: "character varying(14)",
                maxLength: 14,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<long>(
                name: "ImportHash",
                table: "Items",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<string>(
                name: "RepeatsTransfer",
                table: "Items",
                type: "character varying(14)",
                maxLength: 14,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "ForwardedIn",
                table: "CaseTasks",
                type: "character varying(14)",
                maxLength: 14,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<decimal>(
                name: "OffBooks",
                table: "CaseTasks",
                type: "numeric(24,7)",
                precision: 24,
                scale: 7,
                nullable: false,
                defaultValue: 0m);

            migrationBuilder.AddColumn<int>(
                name: "LayoutsId",
                table: "Batches",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "Correction",
                table: "Assets",
                type: "character varying(40)",
                maxLength: 40,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<int>(
                name: "LayoutsId",
                table: "Assets",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.CreateTable(
                name: "Dismissals",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    Kind = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    IsDuty = table.Column<bool>(type: "boolean", nullable: false),
                    ControlNumber = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false),
                    Sequence = table.Column<string>(type: "character varying(6)", maxLength: 6, nullable: true),
                    Revision = table.Column<int>(type: "integer", nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: true),
                    TaskId = table.Column<long>(type: "bigint", nullable: true),
                    BatchId = table.Column<long>(type: "bigint", nullable: true),
                    Day = table.Column<DateOnly>(type: "date", nullable: false),
                    Detail = table.Column<string>(type: "text", nullable: false),
                    Reason = table.Column<string>(type: "character varying(500)", maxLength: 500, nullable: false),
                    By = table.Column<string>(type: "character varying(120)", maxLength: 120, nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    UndoneAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Dismissals", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "LayoutVersions",
                columns: table => new
                {
                    Id = table.Column<int>(type: "integer", nullable: false),
                    OwnFiles = table.Column<string>(type: "text", nullable: false),
                    IsAssumed = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_LayoutVersions", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "SendingAnswers",
                columns: table => new
                {
                    BatchId = table.Column<long>(type: "bigint", nullable: false),
                    ItemId = table.Column<long>(type: "bigint", nullable: false),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    AnsweredRecords = table.Column<int>(type: "integer", nullable: false),
                    Outcome = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    ControlNumber = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false),
                    OutcomeNote = table.Column<string>(type: "character varying(1000)", maxLength: 1000, nullable: false),
                    NeedsAttention = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SendingAnswers", x => new { x.BatchId, x.ItemId });
                });

            migrationBuilder.CreateTable(
                name: "StoppedJobs",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Participant = table.Column<string>(type: "character varying(4)", maxLength: 4, nullable: false),
                    Kind = table.Column<string>(type: "character varying(24)", maxLength: 24, nullable: false),
                    SubjectId = table.Column<long>(type: "bigint", nullable: false),
                    Subject = table.Column<string>(type: "character varying(500)", maxLength: 500, nullable: false),
                    Cause = table.Column<string>(type: "character varying(1000)", maxLength: 1000, nullable: false),
                    StartedBy = table.Column<string>(type: "character varying(120)", maxLength: 120, nullable: false),
                    StoppedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Product = table.Column<string>(type: "character varying(32)", maxLength: 32, nullable: false),
                    Payload = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_StoppedJobs", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Items_FollowsFrom",
                table: "Items",
                column: "FollowsFrom");

            migrationBuilder.CreateIndex(
                name: "IX_Items_ImportHash",
                table: "Items",
                column: "ImportHash");

            migrationBuilder.CreateIndex(
                name: "IX_Items_RepeatsTransfer",
                table: "Items",
                column: "RepeatsTransfer");

            migrationBuilder.CreateIndex(
                name: "IX_Batches_ResendOfId",
                table: "Batches",
                column: "ResendOfId");

            migrationBuilder.CreateIndex(
                name: "IX_Dismissals_Participant_ControlNumber",
                table: "Dismissals",
                columns: new[] { "Participant", "ControlNumber" });

            migrationBuilder.CreateIndex(
                name: "IX_SendingAnswers_ItemId",
                table: "SendingAnswers",
                column: "ItemId");

            migrationBuilder.CreateIndex(
                name: "IX_SendingAnswers_Participant_NeedsAttention",
                table: "SendingAnswers",
                columns: new[] { "Participant", "NeedsAttention" });

            migrationBuilder.CreateIndex(
                name: "IX_StoppedJobs_Participant",
                table: "StoppedJobs",
                column: "Participant");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Dismissals");

            migrationBuilder.DropTable(
                name: "LayoutVersions");

            migrationBuilder.DropTable(
                name: "SendingAnswers");

            migrationBuilder.DropTable(
                name: "StoppedJobs");

            migrationBuilder.DropIndex(
                name: "IX_Items_FollowsFrom",
                table: "Items");

            migrationBuilder.DropIndex(
                name: "IX_Items_ImportHash",
                table: "Items");

            migrationBuilder.DropIndex(
                name: "IX_Items_RepeatsTransfer",
                table: "Items");

            migrationBuilder.DropIndex(
                name: "IX_Batches_ResendOfId",
                table: "Batches");

            migrationBuilder.DropColumn(
                name: "IsDisabled",
                table: "WebhookCursors");

            migrationBuilder.DropColumn(
                name: "LayoutsId",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "LayoutsId",
                table: "ReceivedFiles");

            migrationBuilder.DropColumn(
                name: "LayoutsId",
                table: "Postings");

            migrationBuilder.DropColumn(
                name: "CorrectsId",
                table: "Items");

            migrationBuilder.DropColumn(
                name: "FollowsFrom",
                table: "Items");

            migrationBuilder.DropColumn(
                name: "ImportHash",
                table: "Items");

            migrationBuilder.DropColumn(
                name: "RepeatsTransfer",
                table: "Items");

            migrationBuilder.DropColumn(
                name: "ForwardedIn",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "OffBooks",
                table: "CaseTasks");

            migrationBuilder.DropColumn(
                name: "LayoutsId",
                table: "Batches");

            migrationBuilder.DropColumn(
                name: "Correction",
                table: "Assets");

            migrationBuilder.DropColumn(
                name: "LayoutsId",
                table: "Assets");
        }
    }
}

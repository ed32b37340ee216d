using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class WorkQueue : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateOnly>(
                name: "AttentionSince",
                table: "Transfers",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "DismissedRevision",
                table: "Transfers",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "ReviewedRevision",
                table: "Transfers",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Revision",
                table: "Transfers",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<DateOnly>(
                name: "RejectedOn",
                table: "Documents",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateOnly>(
                name: "InterfaceRejectedOn",
                table: "Assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Transfers_Participant_AttentionSince",
                table: "Transfers",
                columns: new[] { "Participant", "AttentionSince" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Transfers_Participant_AttentionSince",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "AttentionSince",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "DismissedRevision",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "ReviewedRevision",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "Revision",
                table: "Transfers");

            migrationBuilder.DropColumn(
                name: "RejectedOn",
                table: "Documents");

            migrationBuilder.DropColumn(
                name: "InterfaceRejectedOn",
                table: "Assets");
        }
    }
}

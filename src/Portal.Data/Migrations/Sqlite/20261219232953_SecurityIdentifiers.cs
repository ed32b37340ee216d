using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class SecurityIdentifiers : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Category",
                table: "Securities",
                type: "TEXT",
                maxLength: 4,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Cusip",
                table: "Securities",
                type: "TEXT",
                maxLength: 9,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Ticker",
                table: "Securities",
                type: "TEXT",
                maxLength: 12,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Cusip",
                table: "Assets",
                type: "TEXT",
                maxLength: 9,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "RegisteredFor",
                table: "Assets",
                type: "TEXT",
                maxLength: 9,
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateIndex(
                name: "IX_Securities_Cusip",
                table: "Securities",
                column: "Cusip");

            migrationBuilder.CreateIndex(
                name: "IX_Securities_Ticker",
                table: "Securities",
                column: "Ticker");

            migrationBuilder.CreateIndex(
                name: "IX_Assets_Participant_Cusip_ControlNumber",
                table: "Assets",
                columns: new[] { "Participant", "Cusip", "ControlNumber" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Securities_Cusip",
                table: "Securities");

            migrationBuilder.DropIndex(
                name: "IX_Securities_Ticker",
                table: "Securities");

            migrationBuilder.DropIndex(
                name: "IX_Assets_Participant_Cusip_ControlNumber",
                table: "Assets");

            migrationBuilder.DropColumn(
                name: "Category",
                table: "Securities");

            migrationBuilder.DropColumn(
                name: "Cusip",
                table: "Securities");

            migrationBuilder.DropColumn(
                name: "Ticker",
                table: "Securities");

            migrationBuilder.DropColumn(
                name: "Cusip",
                table: "Assets");

            migrationBuilder.DropColumn(
                name: "RegisteredFor",
                table: "Assets");
        }
    }
}

using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class HeldRecords : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Notice",
                table: "ReceivedFiles",
                type: "TEXT",
                maxLength: 500,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<bool>(
                name: "HasOldLayout",
                table: "Batches",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "WasConfirmed",
                table: "Batches",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "HeldRecords",
                columns: table => new
                {
                    ReceivedFileId = table.Column<long>(type: "INTEGER", nullable: false),
                    Line = table.Column<int>(type: "INTEGER", nullable: false),
                    Participant = table.Column<string>(type: "TEXT", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "TEXT", maxLength: 14, nullable: false),
                    Cause = table.Column<string>(type: "TEXT", maxLength: 500, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_HeldRecords", x => new { x.ReceivedFileId, x.Line });
                });

            migrationBuilder.CreateIndex(
                name: "IX_HeldRecords_Participant_ControlNumber",
                table: "HeldRecords",
                columns: new[] { "Participant", "ControlNumber" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "HeldRecords");

            migrationBuilder.DropColumn(
                name: "Notice",
                table: "ReceivedFiles");

            migrationBuilder.DropColumn(
                name: "HasOldLayout",
                table: "Batches");

            migrationBuilder.DropColumn(
                name: "WasConfirmed",
                table: "Batches");
        }
    }
}

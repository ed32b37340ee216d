using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.SqlServer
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
                type: "nvarchar(500)",
                maxLength: 500,
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<bool>(
                name: "HasOldLayout",
                table: "Batches",
                type: "bit",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "WasConfirmed",
                table: "Batches",
                type: "bit",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "HeldRecords",
                columns: table => new
                {
                    ReceivedFileId = table.Column<long>(type: "bigint", nullable: false),
                    Line = table.Column<int>(type: "int", nullable: false),
                    Participant = table.Column<string>(type: "nvarchar(4)", maxLength: 4, nullable: false),
                    ControlNumber = table.Column<string>(type: "nvarchar(14)", maxLength: 14, nullable: false),
                    Cause = table.Column<string>(type: "nvarchar(500)", maxLength: 500, nullable: false)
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

using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.SqlServer
{
    /// <inheritdoc />
    internal partial class ShortWrites : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Items_Participant_State_Product_Id",
                table: "Items");

            migrationBuilder.AddColumn<int>(
                name: "AppliedThrough",
                table: "ReceivedFiles",
                type: "int",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<long>(
                name: "ImportId",
                table: "Items",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<int>(
                name: "ItemsAdded",
                table: "ImportedFiles",
                type: "int",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<DateTime>(
                name: "LastAddedAt",
                table: "ImportedFiles",
                type: "datetime2",
                nullable: false,
                defaultValue: new DateTime(1, 1, 1, 0, 0, 0, 0, DateTimeKind.Unspecified));

            migrationBuilder.AddColumn<Guid>(
                name: "StagedFileId",
                table: "ImportedFiles",
                type: "uniqueidentifier",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "UnmarkedItems",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("SqlServer:Identity", "1, 1"),
                    BatchId = table.Column<long>(type: "bigint", nullable: false),
                    FirstItemId = table.Column<long>(type: "bigint", nullable: false),
                    LastItemId = table.Column<long>(type: "bigint", nullable: false),
                    ItemIds = table.Column<string>(type: "nvarchar(max)", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_UnmarkedItems", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "UnownedFiles",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uniqueidentifier", nullable: false),
                    ExpiresAt = table.Column<DateTime>(type: "datetime2", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_UnownedFiles", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_State_Product_Id_Version_ImportId",
                table: "Items",
                columns: new[] { "Participant", "State", "Product", "Id", "Version", "ImportId" });

            migrationBuilder.CreateIndex(
                name: "IX_ImportedFiles_StagedFileId",
                table: "ImportedFiles",
                column: "StagedFileId");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "UnmarkedItems");

            migrationBuilder.DropTable(
                name: "UnownedFiles");

            migrationBuilder.DropIndex(
                name: "IX_Items_Participant_State_Product_Id_Version_ImportId",
                table: "Items");

            migrationBuilder.DropIndex(
                name: "IX_ImportedFiles_StagedFileId",
                table: "ImportedFiles");

            migrationBuilder.DropColumn(
                name: "AppliedThrough",
                table: "ReceivedFiles");

            migrationBuilder.DropColumn(
                name: "ImportId",
                table: "Items");

            migrationBuilder.DropColumn(
                name: "ItemsAdded",
                table: "ImportedFiles");

            migrationBuilder.DropColumn(
                name: "LastAddedAt",
                table: "ImportedFiles");

            migrationBuilder.DropColumn(
                name: "StagedFileId",
                table: "ImportedFiles");

            migrationBuilder.CreateIndex(
                name: "IX_Items_Participant_State_Product_Id",
                table: "Items",
                columns: new[] { "Participant", "State", "Product", "Id" });
        }
    }
}

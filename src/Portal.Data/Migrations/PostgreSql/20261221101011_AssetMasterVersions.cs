using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.PostgreSql
{
    /// <inheritdoc />
    internal partial class AssetMasterVersions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropPrimaryKey(
                name: "PK_Securities",
                table: "Securities");

            migrationBuilder.AddColumn<long>(
                name: "AddedIn",
                table: "Securities",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "RemovedIn",
                table: "Securities",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddPrimaryKey(
                name: "PK_Securities",
                table: "Securities",
                columns: new[] { "Id", "AddedIn" });

            migrationBuilder.CreateTable(
                name: "AssetMaster",
                columns: table => new
                {
                    Id = table.Column<int>(type: "integer", nullable: false),
                    Version = table.Column<long>(type: "bigint", nullable: false),
                    Writer = table.Column<Guid>(type: "uuid", nullable: true),
                    Writes = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_AssetMaster", x => x.Id);
                });

            migrationBuilder.InsertData(
                table: "AssetMaster",
                columns: new[] { "Id", "Version", "Writer", "Writes" },
                values: new object[] { 1, 0L, null, 0L });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "AssetMaster");

            migrationBuilder.DropPrimaryKey(
                name: "PK_Securities",
                table: "Securities");

            migrationBuilder.DropColumn(
                name: "AddedIn",
                table: "Securities");

            migrationBuilder.DropColumn(
                name: "RemovedIn",
                table: "Securities");

            migrationBuilder.AddPrimaryKey(
                name: "PK_Securities",
                table: "Securities",
                column: "Id");
        }
    }
}

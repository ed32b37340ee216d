using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AssetMasterVersions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // Entity Framework's own rebuild of a table commits halfway, so a kill could leave it half done.
            migrationBuilder.Sql(
                """
                CREATE TABLE "NewSecurities" (
                    "Id" TEXT NOT NULL,
                    "OptionSymbol" TEXT NOT NULL,
                    "Description" TEXT NOT NULL,
                    "Price" TEXT NULL,
                    "Currency" TEXT NOT NULL,
                    "Denomination" TEXT NOT NULL,
                    "IsIpo" INTEGER NOT NULL,
                    "IsNonTransferable" INTEGER NOT NULL,
                    "IsAuctionRate" INTEGER NOT NULL,
                    "Locations" TEXT NOT NULL,
                    "Restrictions" TEXT NULL,
                    "Category" TEXT NOT NULL,
                    "Cusip" TEXT NOT NULL,
                    "Ticker" TEXT NOT NULL,
                    "AddedIn" INTEGER NOT NULL,
                    "RemovedIn" INTEGER NULL,
                    CONSTRAINT "PK_Securities" PRIMARY KEY ("Id", "AddedIn")
                );
                INSERT INTO "NewSecurities"
                SELECT "Id", "OptionSymbol", "Description", "Price", "Currency", "Denomination", "IsIpo",
                    "IsNonTransferable", "IsAuctionRate", "Locations", "Restrictions", "Category", "Cusip", "Ticker",
                    0, NULL
                FROM "Securities";
                DROP TABLE "Securities";
                ALTER TABLE "NewSecurities" RENAME TO "Securities";
                CREATE INDEX "IX_Securities_Cusip" ON "Securities" ("Cusip");
                CREATE INDEX "IX_Securities_OptionSymbol" ON "Securities" ("OptionSymbol");
                CREATE INDEX "IX_Securities_Ticker" ON "Securities" ("Ticker");
                """);

            migrationBuilder.CreateTable(
                name: "AssetMaster",
                columns: table => new
                {
                    Id = table.Column<int>(type: "INTEGER", nullable: false),
                    Version = table.Column<long>(type: "INTEGER", nullable: false),
                    Writer = table.Column<Guid>(type: "TEXT", nullable: true),
                    Writes = table.Column<long>(type: "INTEGER", nullable: false)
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

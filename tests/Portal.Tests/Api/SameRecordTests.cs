using System.Text.Json.Nodes;
using Portal.Api;
using Portal.Entry;
using Portal.Files.Sheets;
using Portal.Ui;
using Portal.Validation.Fields;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class SameRecordTests
{
    [Fact]
    public async Task Every_product_gives_the_same_records_by_screen_spreadsheet_and_API()
    {
        await using var site = await ApiSite.StartAsync();
        Assert.Equal(16, Catalog.Acats.Count);
        foreach (var product in Catalog.Acats)
        {
            using var file = File.OpenRead(Repository.Sample(product.Slug + ".csv"));
            var sheet = new TransactionSheet(product, file, Examples.Rulebook);
            var entry = sheet.Entries(sheet.Sheet.Rows(), "0123").First();
            entry.Transaction.Transfer.Reference = "";

            // The screen and the API are given the cells' own text, not what the spreadsheet reader made of it.
            var cells = entry
                .Rows.SelectMany(
                    (row, index) =>
                        sheet.Columns.Select(
                            (placement, column) => (Slot: SlotOf(product, placement.Field, index), row[column].Text)
                        )
                )
                .Where(cell => cell.Text != "" && cell.Slot.Field.Key != "Transfer.Reference")
                .Distinct()
                .ToList();
            long[] ids =
            [
                await SaveAsync(site, Typed(product, cells.ConvertAll(InScreenUnits))),
                await SaveAsync(site, entry.Transaction),
                await site.Operator.CreateAsync(Json(product, cells)),
            ];
            Assert.Equal(
                3,
                (int)(await site.Operator.SendAllAsync(product.Slug)).Is(Created)["batches"][0]["transactionCount"]
            );

            var records = await Task.WhenAll(ids.Select(id => SentRecordsAsync(site, id)));
            Assert.NotEmpty(records[0]);
            Assert.Equal(records[0], records[1]);
            Assert.Equal(records[0], records[2]);
        }
    }

    // A screen takes in percent what a file and the API give as a fraction.
    private static (Slot Slot, string Text) InScreenUnits((Slot Slot, string Text) cell) =>
        Percents.Apply(cell.Slot.Field) ? (cell.Slot, $"{decimal.Parse(cell.Text, null) * 100}") : cell;

    // A registration's rows are its payables, and each repeats the one asset.
    private static Slot SlotOf(Product product, Field field, int row) =>
        field.At(field.Repeats == Repeats.PerAsset && !product.TakesMoreAssets ? 0 : row);

    private static async Task<long> SaveAsync(ApiSite site, Transaction transaction)
    {
        var saved = await site.Get<Items>().SaveAsync(Actors.Operator, transaction);
        Assert.True(
            saved.Item is not null,
            $"{transaction.Product}: {string.Join(" ", saved.Problems.Select(problem => problem.Message))}"
        );
        return saved.Item.Item.Id;
    }

    private static async Task<List<string>> SentRecordsAsync(ApiSite site, long id)
    {
        var item = (await site.Get<ItemQueries>().GetAsync(Actors.Operator, id)).Item;
        var records = await site.Get<SentBatches>().RecordsAsync(Actors.Operator, item);
        return item.Reference == ""
            ? records
            : records.ConvertAll(record => record.Replace(item.Reference, "", StringComparison.Ordinal));
    }

    private static Transaction Typed(Product product, List<(Slot Slot, string Text)> cells)
    {
        var form = new EntryForm(Examples.Rulebook, product.Start("0123"));
        foreach (var (slot, text) in cells)
        {
            if (slot.Index == form.Transaction.Count(slot.Field.Repeats))
            {
                (
                    slot.Field.Repeats == Repeats.PerAsset
                        ? () => form.AddAsset(copiesAll: false)
                        : (Action)form.AddPayable
                )();

                // More Assets carries the kind of asset over, and the user puts back what the next one does not share.
                foreach (
                    var carried in FieldCatalog
                        .Many(s => new
                        {
                            s.Asset.Settling,
                            s.Asset.OptionCategory,
                            s.Asset.Category,
                            s.Asset.CashMarginShort,
                        })
                        .Where(_ => slot.Field.Repeats == Repeats.PerAsset)
                )
                {
                    form.Set(carried.At(slot.Index), product.PlacementOf(carried).Default);
                }
            }

            form.Set(slot, text);
        }

        return form.Transaction;
    }

    private static JsonObject Json(Product product, List<(Slot Slot, string Text)> cells)
    {
        var body = new JsonObject { ["product"] = product.Slug };
        foreach (var (slot, text) in cells)
        {
            var list =
                slot.Field.Repeats == Repeats.Once
                    ? null
                    : (body[FieldPaths.ListOf(slot.Field.Repeats)] ??= new JsonArray()).AsArray();
            if (list?.Count == slot.Index)
            {
                list.Add(new JsonObject());
            }

            var part = list?[slot.Index] ?? body;
            var (section, name) = FieldPaths.Of(slot.Field);
            (section == "" ? part : part[section] ??= new JsonObject())[name] = text;
        }

        return body;
    }
}

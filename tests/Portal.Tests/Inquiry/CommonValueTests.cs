using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Inquiry;

/// <summary>A search takes one of three ways, by how common its values are. Each must give the same pages.</summary>
public class CommonValueTests
{
    private const int Count = 6000;

    private static readonly (TransferCriteria Criteria, Func<int, bool> Matches)[] Searches =
    [
        (new() { Security = "RARE" }, n => n % 97 == 0),
        (new() { Security = "COMMON" }, n => n % 97 != 0 && n % 10 != 3),
        (new() { Location = new("35") }, n =>
            PlaceOf(n).StartsWith("35", StringComparison.Ordinal) && (n % 97 == 0 || n % 10 != 3)
        ),
        (new() { Security = "COMMON", Deliverer = "9001" }, n => n % 97 != 0 && n % 10 != 3 && n % 8 == 0),
        (new() { Security = "COMMON", Deliverer = "9002" }, n => n % 97 != 0 && n % 10 != 3 && n < 400 && n % 8 != 0),
        (new() { Words = "SAM" }, n => true),
        (new() { Words = "SAMPLES" }, n => n % 3 == 1),
        (new() { Words = "N1" }, n => $"{n}".StartsWith('1')),
        (new() { Words = "N" }, n => true),
        (new() { Words = "SAMPLER N59", Security = "COMMON" }, n =>
            n % 3 == 2 && $"{n}".StartsWith("59", StringComparison.Ordinal) && n % 97 != 0 && n % 10 != 3
        ),
        (new() { Words = "SAMPLES", Location = new("35") }, n =>
            n % 3 == 1 && PlaceOf(n).StartsWith("35", StringComparison.Ordinal) && (n % 97 == 0 || n % 10 != 3)
        ),
    ];

    [Theory, EveryEngine]
    public async Task Every_page_holds_the_matches_in_order(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await FillAsync(portal);

        foreach (var (criteria, matches) in Searches)
        {
            var oldestFirst = Enumerable.Range(1, Count).Where(matches).Select(Control).ToList();
            foreach (var paging in new Paging[] { new(), new(2), new(3), new(12), new(30), new(2, "control") })
            {
                var page = await portal.Get<TransferSearch>().SearchAsync(Actors.Reader, criteria, paging);

                var expected = (paging.Sort is null ? Enumerable.Reverse(oldestFirst) : oldestFirst)
                    .Skip(paging.Skip)
                    .Take(paging.Size);
                Assert.Equal(
                    (criteria, paging, string.Join(' ', expected)),
                    (criteria, paging, string.Join(' ', page.Rows.Select(row => row.ControlNumber)))
                );
                Assert.True(
                    page.HasMore ? oldestFirst.Count > page.Total : oldestFirst.Count == page.Total,
                    $"{criteria} {paging} counts {page.Total} of {oldestFirst.Count}"
                );
            }
        }
    }

    [Fact]
    public async Task A_settling_location_of_the_firms_own_list_is_found()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await FillAsync(portal);
        Directory.CreateDirectory(portal.Folder["code-lists"]);
        File.WriteAllText(portal.Folder["code-lists/settling-locations.txt"], "70 NEW = A later location");
        await portal.StartAsync(Node.SettingsOf(portal));

        var found = await portal
            .Get<TransferSearch>()
            .SearchAsync(Actors.Reader, new() { Location = new("70") }, new Paging());

        Assert.Equal(Control(1), Assert.Single(found.Rows).ControlNumber);
    }

    [Theory, EveryEngine]
    public async Task A_search_that_nobody_waits_for_stops(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await FillAsync(portal);
        var cancelled = new CancellationToken(canceled: true);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            portal.Get<TransferSearch>().SearchAsync(Actors.Reader, new() { Words = "SAM" }, new Paging(), cancelled)
        );
    }

    private static string Control(int number) => $"2026348{number:0000000}";

    // One place of the location is common among the newest, and another is spread thinly over them all.
    private static string PlaceOf(int number) =>
        number switch
        {
            1 => "70 NEW",
            _ when number % 11 == 0 => "35 EXPO",
            > 3000 when number % 2 == 0 => "35 OPT",
            _ => "25",
        };

    private static Task FillAsync(PortalFixture portal) =>
        portal
            .Get<Store>()
            .WriteAsync(Actors.Operator, null, async work =>
            {
                var numbers = Enumerable.Range(1, Count).ToList();
                string[] names = ["SAMPLE", "SAMPLES", "SAMPLER"];
                await BulkInsert<Transfer>.RunAsync(
                    work.Db,
                    numbers.Select(n => new Transfer
                    {
                        Participant = "0123",
                        ControlNumber = Control(n),
                        Deliverer = DelivererOf(n),
                    })
                );
                await BulkInsert<Asset>.RunAsync(
                    work.Db,
                    numbers.SelectMany(n =>
                        Enumerable
                            .Range(1, 1 + (n % 2))
                            .Select(sequence => new Asset
                            {
                                Participant = "0123",
                                ControlNumber = Control(n),
                                Sequence = $"{sequence}",
                                Security = n % 97 == 0 ? "RARE" : "COMMON",
                                Settling = new(PlaceOf(n)),
                                IsGone = n % 97 != 0 && n % 10 == 3,
                            })
                    )
                );
                await BulkInsert<SearchWord>.RunAsync(
                    work.Db,
                    numbers.SelectMany(n =>
                        new[] { names[n % 3], $"N{n}" }.Select(word => new SearchWord
                        {
                            Participant = "0123",
                            ControlNumber = Control(n),
                            Text = word,
                        })
                    )
                );
            });

    private static string DelivererOf(int number) =>
        number switch
        {
            _ when number % 8 == 0 => "9001",
            < 400 => "9002",
            _ => "0122",
        };
}

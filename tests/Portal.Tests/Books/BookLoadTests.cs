using System.Net;
using System.Text;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Settings;
using Portal.Tests.Api;
using Portal.Training;
using Portal.Ui;
using Portal.Validation.Rules;
using static Portal.Tests.Books.BookFiles;

namespace Portal.Tests.Books;

public class BookLoadTests
{
    [Theory, EveryEngine]
    public async Task A_load_replaces_the_last_whole_is_audited_and_keeps_no_tax_id_in_the_clear(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.LoadAsync(Of(BookList.Accounts, Jane, "AB-200,JOHN SAMPLE,900000002,SN,,,"));

        await portal.LoadAsync(
            Of(BookList.Accounts, "ab 300,JUNE SAMPLE,900-00-0003,IR,,Frozen,2026-01-05") with
            {
                AsOf = new(2026, 12, 11),
            }
        );

        var books = portal.Get<BookReader>();
        var june = await books.AccountAsync(Actors.Operator, "AB-300");
        Assert.Null(await books.AccountAsync(Actors.Operator, "AB-100"));
        Assert.Null(await books.AccountAsync(Actors.Rival, "AB-300"));
        Assert.Equal(
            ("900000003", AccountState.Frozen, new DateOnly(2026, 1, 5)),
            (june.PrimaryTaxId, june.State, june.OpenedOn)
        );
        Assert.Equal(
            "Loaded the Accounts list from books.csv: 1 row, as of 12-11-2026.",
            (await portal.AuditAsync(AuditAction.Import))[^1].Detail
        );
        var stored = Assert.Single(await portal.QueryAsync(db => db.BookEntries.ToListAsync()));
        Assert.DoesNotContain("900000003", Encoding.Latin1.GetString(stored.Rows));
    }

    [Theory]
    [InlineData("Accounts", "ab100,JANE AGAIN,900000009,SN,,,", "Account Number is that of row 2")]
    [InlineData("Accounts", "AB-2,,900000009,SN,,,", "Account Title is required")]
    [InlineData("Accounts", "AB-2,JOHN,90000,SN,,,", "Primary SSN")]
    [InlineData("Accounts", "AB-2,JOHN,900000009,SN,,dormant,", "State must be open, frozen or closed")]
    [InlineData("Positions", "AB-2,99999D107,1,1,,,", "check digit")]
    [InlineData("Positions", "AB-2,NOSUCH,1,1,,,", "Security")]
    [InlineData("Positions", "AB-2,99999D106,,1,,,", "Quantity is required")]
    [InlineData("Positions", "AB-2,99999D106,1,lots,,,", "Market Value")]
    [InlineData("Restrictions", ",EQU,perhaps,", "must be cannot hold")]
    [InlineData("Restrictions", "99999D106,EQU,cannot hold,", "and not both")]
    [InlineData("Restrictions", ",EQU,at most,", "Percentage must be above 0")]
    public async Task One_bad_row_is_named_and_keeps_the_whole_file_out(string name, string row, string cause)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var list = Enum.Parse<BookList>(name);
        string[] sound = [Jane, Widgets, ",ALT,cannot hold,"];
        await portal.LoadAsync(Of(list, sound[(int)list]));
        var before = Assert.Single(await portal.Get<BookReader>().ListAsync(Actors.Reader));

        var result = await portal.TryAsync(Of(list, sound[(int)list], row));

        var problem = Assert.Single(result.Problems);
        Assert.Equal((3, Level.Error), (problem.Row, problem.Level));
        Assert.Contains(cause, problem.Message);
        Assert.Equal(before.Id, (await portal.QueryAsync(db => db.BookLoads.SingleAsync())).Id);
    }

    [Fact]
    public async Task An_error_after_thousands_of_rows_leaves_none_of_them()
    {
        await using var portal = await PortalFixture.OpenAsync();

        var result = await portal.TryAsync(
            Of(BookList.Positions, [.. Enumerable.Range(1, 6000).Select(n => $"A{n},CASH,,1,,,"), "A0,CASH,,x,,,"])
        );

        Assert.Equal(6002, Assert.Single(result.Problems).Row);
        Assert.Equal(0, await portal.QueryAsync(db => db.BookEntries.CountAsync()));
    }

    [Fact]
    public async Task A_file_that_would_lose_most_rows_asks_first_unless_it_replaces_the_demo_books()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.Get<DemoBooks>().LoadAsync(Actors.Supervisor);
        Assert.Equal(3, (await portal.Get<BookReader>().ListAsync(Actors.Reader)).Count);

        var own = await portal.TryAsync(Of(BookList.Positions, Widgets, Widgets, Widgets));

        Assert.Equal(own.Load.Id, Assert.Single(await portal.Get<BookReader>().ListAsync(Actors.Reader)).Id);
        await Assert.ThrowsAsync<BooksWouldShrinkException>(() => portal.TryAsync(Of(BookList.Positions, Widgets)));
        await Assert.ThrowsAsync<RefusedException>(() => portal.Get<DemoBooks>().LoadAsync(Actors.Supervisor));
    }

    [Fact]
    public async Task The_command_loads_beside_a_running_portal_and_needs_a_flag_to_lose_most_rows()
    {
        await using var site = await ApiSite.StartAsync();
        var data = site.Get<PortalSettings>().DataFolder;
        var few = Path.Combine(data, "few.csv");
        await File.WriteAllTextAsync(few, $"{Accounts}\n{Jane}\n");
        Task<Cli> LoadAsync(string file, params string[] more) =>
            Cli.RunAsync(["books", "accounts", file, "--data", data, .. more]);

        var first = await LoadAsync(Repository.Sample("books-accounts.csv"), "--firm", "0123");
        var shrinking = await LoadAsync(few, "--firm", "0123");
        var stranger = await LoadAsync(few, "--firm", "0999");
        var undated = await LoadAsync(few, "--firm", "0123", "--as-of", "yesterday");
        var forced = await LoadAsync(few, "--firm", "0123", "--force", "--as-of", "2026-01-02");

        Assert.Equal([0, 1, 1, 2, 0], new[] { first, shrinking, stranger, undated, forced }.Select(each => each.Exit));
        Assert.Contains("as of 01-14-2026", first.Out);
        Assert.Contains("--force", shrinking.Error);
        Assert.Equal(
            "accounts|2026-01-02|1|true",
            Assert.Single(await site.Operator.ListAsync("books")).Values("list", "asOf", "rows", "isStale")
        );
    }

    [Fact]
    public async Task The_API_takes_a_file_from_a_supervisors_token_and_names_a_bad_row()
    {
        await using var site = await ApiSite.StartAsync();
        var supervisor = await site.CallerAsync(Role.Supervisor);
        static Task<Reply> PutAsync(Caller caller, string query, params string[] rows) =>
            caller.SendAsync(
                HttpMethod.Put,
                "books/positions" + query,
                new StreamContent(Of(BookList.Positions, rows).Content)
            );

        (await PutAsync(site.Operator, "", Widgets)).Is(HttpStatusCode.Forbidden);
        (await PutAsync(supervisor, "", Widgets, "A,CASH,,x,,,")).Blames("row 3", "Market Value");
        Assert.Equal(
            3,
            (int)(await PutAsync(supervisor, "", Widgets, Widgets, Widgets)).Is(HttpStatusCode.OK)["book"]["rows"]
        );
        (await PutAsync(supervisor, "", Widgets)).Is(HttpStatusCode.Conflict);
        (await PutAsync(supervisor, "?force=true", Widgets)).Is(HttpStatusCode.OK);
    }
}

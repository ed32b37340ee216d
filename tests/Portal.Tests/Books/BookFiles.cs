using System.Text;
using Portal.Data.Books;
using Portal.Data.Proposals;

namespace Portal.Tests.Books;

/// <summary>Books for firm 0123, written as the rows of a CSV under a heading.</summary>
internal static class BookFiles
{
    public const string Accounts =
        "Account Number,Account Title,Primary SSN,Account Type,Secondary SSN,State,Opened On";
    public const string Positions =
        "Account Number,Security,Quantity,Market Value,Description,Asset Category,Cash/Margin/Short";
    public const string Restrictions = "Security,Asset Category,Restriction,Reason";

    public const string Jane = "AB-100,JANE Q SAMPLE,900000001,SN,,open,01-02-2020";
    public const string Widgets = "AB-100,99999D106,100,5108.00,,,C";

    public static BookFile Of(BookList list, params string[] rows)
    {
        var heading = list switch
        {
            BookList.Accounts => Accounts,
            BookList.Positions => Positions,
            _ => Restrictions,
        };
        return Raw(list, string.Join('\n', rows.Prepend(heading)));
    }

    public static BookFile Raw(BookList list, string text) =>
        new(list, "books.csv", new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static Task<LoadResult> TryAsync(this PortalFixture portal, BookFile file) =>
        portal.Get<BookLoader>().LoadAsync(Actors.Supervisor, file);

    public static async Task LoadAsync(this PortalFixture portal, BookFile file)
    {
        var result = await portal.TryAsync(file with { MayShrink = true, MayBeOlder = true });
        Assert.True(result.Load is not null, string.Join('\n', result.Problems));
    }

    public static Task LoadAsync(this SandboxFixture fixture, BookList list, params string[] rows) =>
        fixture.Portal.LoadAsync(Of(list, rows));

    /// <summary>Firm 0122 asks for Jane's account.</summary>
    public static Transaction Request(string changes = "") =>
        Examples.Full(
            "Original Receiver=0122|Original Deliverer=0123|Customer Name=JANE Q SAMPLE|Deliverer Customer Account "
                + "Number=AB-100|Primary SSN=900000001|Secondary SSN=|Account Type=SN|"
                + changes
        );

    public static async Task<SandboxFixture> AskedAsync(string engine = "Sqlite", params string[] positions)
    {
        var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.LoadAsync(BookList.Accounts, Jane);
        await fixture.LoadAsync(BookList.Positions, positions.Length == 0 ? [Widgets] : positions);
        await fixture.CycleAsync(Request());
        return fixture;
    }

    public static string Control(int number = 1) => $"2026348{number:0000000}";

    public static Task<Proposal> ProposalAsync(this SandboxFixture fixture, int number = 1) =>
        fixture.Get<Proposer>().FindAsync(Actors.Reader, Control(number));

    public static async Task<List<OpenItem>> AcceptAsync(this SandboxFixture fixture, int number = 1) =>
        await fixture
            .Get<ProposalAnswers>()
            .AcceptAsync(Actors.Operator, Control(number), (await fixture.ProposalAsync(number)).Version);
}

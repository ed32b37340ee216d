using Portal.Data.Books;
using Portal.Data.Reconciling;
using Portal.Tests.Books;

namespace Portal.Tests.Cases;

/// <summary>Jane's account, after it has been delivered in full.</summary>
internal static class Deliveries
{
    public const string Other = "AB-999,CASH,,1,,,C";

    public static string Cash(string amount) => $"AB-100,CASH,,{amount},,,C";

    public static async Task<SandboxFixture> OfAccountAsync(string engine, params string[] positions)
    {
        var fixture = await BookFiles.AskedAsync(engine, positions);
        await fixture.AcceptAsync();
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        await fixture.EndDaysAsync(2);
        return fixture;
    }

    /// <summary>Gives what is open afterwards, with its deadlines.</summary>
    public static async Task<string> LoadAsync(SandboxFixture fixture, string rows, int daysLater = 0)
    {
        await fixture.EndDaysAsync(daysLater);
        await fixture.LoadAsync(BookList.Positions, rows);
        var open = await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: false);
        return string.Join(
            '|',
            open.Select(each => $"{each.Task.Kind} {each.Task.What} {MessageText.Date(each.Task.DueOn)}")
        );
    }
}

using Portal.Data.Audit;
using Portal.Data.Inquiry;

namespace Portal.Tests.Inquiry;

/// <summary>A search finds what is meant, however people spell it.</summary>
public class SpellingTests
{
    [Theory, EveryEngine]
    public async Task A_ticker_finds_its_stock_and_its_options_and_an_account_is_found_without_its_marks(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var option = Examples
            .Of(
                "partial-transfer-deliverer",
                "Receiver Customer Account Number=R55501|ISIN=|Settling Location and Reason=35 OPT|"
                    + "Asset Category=OPT|Option Category=01"
            )
            .OnlyAsset(0);
        option.With("Symbol=XMPL  300118C00055000|Buy/Sell=S|Open/Close=C|Option Account Type=C");
        await fixture.CycleAsync(
            Examples
                .Of("partial-transfer-deliverer", "Deliverer Customer Account Number=10000004|ISIN=US99999D1063")
                .OnlyAsset(0),
            option
        );
        var search = fixture.Get<TransferSearch>();
        async Task<int> CountAsync(TransferCriteria criteria) =>
            (await search.SearchAsync(Actors.Reader, criteria, new Paging())).Rows.Count;

        Assert.Equal(2, await CountAsync(new() { Security = "XMPL" }));
        Assert.Equal(1, await CountAsync(new() { DelivererAccount = "100-00004" }));
        Assert.Equal(1, await CountAsync(new() { Words = search.Words(Actors.Reader, "R-555 01") }));
    }

    [Theory, EveryEngine]
    public async Task The_audit_trail_finds_a_person_in_any_case_and_by_a_part_of_the_name(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.KeyAsync(Examples.Full(), Actors.Operator with { Name = "Clerk.One" });
        async Task<int> CountAsync(string person) =>
            (await portal.Get<AuditTrail>().SearchAsync(Actors.Supervisor, new AuditSearch(person), new Paging()))
                .Rows
                .Count;

        Assert.Equal((1, 1, 0), (await CountAsync("clerk.one"), await CountAsync("CLERK"), await CountAsync("c_erk")));
    }
}

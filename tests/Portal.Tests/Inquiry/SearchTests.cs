using System.Text;
using ClosedXML.Excel;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Files.Sheets;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Inquiry;

public class SearchTests
{
    [Theory, EveryEngine]
    public async Task Each_criterion_finds_its_transfers(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(
            Full("Customer Name=Zoe Example-Sample|Secondary SSN=900000099|Deliverer Customer Account Number=x12-345"),
            Of("partial-transfer-deliverer"),
            Full("Original Deliverer=9001|Deliverer Customer Account Number=123456789|Primary SSN=900000003"),
            Full("Original Deliverer=7777|Primary SSN=900000004")
        );
        await fixture.EndDaysAsync();
        var search = fixture.Get<TransferSearch>();
        TransferCriteria Typed(string text) => new() { Words = search.Words(Actors.Reader, text) };
        (TransferCriteria, string)[] cases =
        [
            (new(), "4321"),
            (new() { Receiver = "0122" }, "2"),
            (new() { Deliverer = "9001" }, "3"),
            (new() { DelivererAccount = "X12-345" }, "1"),
            (new() { ReceiverAccount = "00451300" }, "2"),
            (new() { Type = new("FUL"), Status = new("100") }, "1"),
            (new() { Security = "US0231351067" }, "2"),
            (new() { Security = "XMPL" }, "3"),
            (new() { Security = "01" }, "3"),
            (new() { Location = new("40") }, "32"),
            (new() { Location = new("05"), Reason = new("DTC") }, "3"),
            (new() { IsSettling = true }, "2"),
            (new() { SettlementDate = new(2026, 12, 16) }, "3"),
            (new() { Rejected = true }, "4"),
            (
                new()
                {
                    Rejected = false,
                    Cycle = 4,
                    ProcessDate = new(2026, 12, 14),
                },
                "321"
            ),
            (new() { Cycle = 5 }, ""),
            (new() { OpenedOn = new(2026, 12, 15) }, ""),
            (Typed("20263480000002"), "2"),
            (Typed("zoë samp"), "1"),
            (Typed("customer four"), "2"),
            (Typed("x12345"), "1"),
            (Typed("900-00-0099"), "1"),
            (Typed("900 00 0005"), "2"),
            (Typed("123456789"), "3"),
            (Typed("%"), "4321"),
            (Typed("nobody"), ""),
        ];

        foreach (var (criteria, expected) in cases)
        {
            var found = await search.SearchAsync(
                Actors.Reader,
                criteria with
                {
                    Words = criteria.Words is "" ? null : criteria.Words,
                },
                new Paging()
            );
            Assert.Equal(
                (criteria, expected),
                (criteria, string.Concat(found.Rows.Select(row => row.ControlNumber[^1])))
            );
        }

        Assert.DoesNotContain("900000099", search.Words(Actors.Reader, "zoe 900-00-0099"));
        Assert.Empty((await search.SearchAsync(Actors.Outsider, new(), new Paging())).Rows);
    }

    [Theory, EveryEngine]
    public async Task Paging_and_sorting_go_past_five_thousand_rows(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var record = Full().Records()[0];
        fixture.Sandbox.Submit(
            "0123",
            Enumerable.Range(0, 5200).Select(index => index == 17 ? record.At(49, "0124") : record).ToList()
        );
        await fixture.CycleAsync();
        var search = fixture.Get<TransferSearch>();
        var common = new TransferCriteria { Words = "SAMPLE", Cycle = 4 };

        var first = await search.SearchAsync(Actors.Reader, common, new Paging(Sort: "deliverer", Descending: true));
        var last = await search.SearchAsync(Actors.Reader, common, new Paging(52, "control"));

        Assert.Equal(("20263480000018", true), (first.Rows[0].ControlNumber, first.HasMore));
        Assert.Equal(("20263480005200", 5200, false), (last.Rows[^1].ControlNumber, last.Total, last.HasMore));
        Assert.Equal(
            5200,
            await new Paging()
                .AllAsync(
                    (paging, cancellationToken) => search.SearchAsync(Actors.Reader, common, paging, cancellationToken),
                    CancellationToken.None
                )
                .CountAsync()
        );
    }

    [Fact]
    public async Task In_an_export_text_stays_text()
    {
        string[] values = ["=1+1", "0123", "20263480000001", "'quoted", "@x,\"y\""];
        using var csv = new MemoryStream();
        await Export.WriteCsvAsync(csv, ["A"], new[] { values }.ToAsyncEnumerable());
        using var written = new XLWorkbook();
        written.AddTable("Export", ["A"], [values]);

        using var read = new XLWorkbook(new MemoryStream(written.ToBytes()));
        Assert.Equal(
            "\uFEFFA\r\n\"'=1+1\",0123,20263480000001,'quoted,\"'@x,\"\"y\"\"\"\r\n",
            Encoding.UTF8.GetString(csv.ToArray())
        );
        Assert.Equal(values, read.Worksheet(1).Row(2).Cells().Select(cell => cell.GetText()));
    }

    [Fact]
    public async Task Another_firms_tax_id_and_instructions_are_hidden()
    {
        await using var fixture = await SandboxFixture.OpenAsync();

        var own = await fixture.Get<MasterQueries>().ParticipantAsync(Actors.Reader, "0123");
        var other = await fixture.Get<MasterQueries>().ParticipantAsync(Actors.Reader, "0122");

        Assert.Equal(
            ("•••••0123", "3", 6),
            (
                own.Details.Information[MasterColumns.TaxId],
                own.Details.Registration["Network Control Indicator"],
                own.Details.Settling.Count
            )
        );
        Assert.Equal(("", 0), (other.Details.Information[MasterColumns.TaxId], other.Details.Registration.Count));
    }

    [Theory, EveryEngine]
    public async Task A_master_is_imported_whole_or_not_at_all(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        Task<MasterResult> ImportAsync(string csv) =>
            portal
                .Get<MasterImport>()
                .SecuritiesAsync(
                    Actors.Administrator,
                    new MemoryStream(Encoding.UTF8.GetBytes("cusip;Description;Price;Colour\n" + csv))
                );

        var bad = await ImportAsync("37833100;Apple;275,10;red\n037833101;Wrong;1;\n");
        Assert.Empty((await portal.Get<MasterQueries>().SecuritiesAsync(Actors.Reader, null, null, new Paging())).Rows);
        var good = await ImportAsync("37833100;Apple;275,10;red\n");

        Assert.Equal(
            (0, 3, 1),
            (
                bad.Count,
                bad.Problems.Single(problem => problem.Level == Portal.Validation.Rules.Level.Error).Row,
                good.Count
            )
        );
        Assert.Contains(good.Problems, problem => problem.Field == "Colour");
        Assert.Equal(
            275.10m,
            (await portal.Get<MasterQueries>().SecuritiesAsync(Actors.Reader, "US0378331005", null, new Paging()))
                .Rows.Single()
                .Price
        );
    }
}

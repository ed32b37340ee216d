using System.Text;
using Portal.Data.Masters;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Validation;
using Portal.Validation.Codes;
using Portal.Validation.Rules;

namespace Portal.Tests.Viewer;

public sealed class FormatTests
{
    private static readonly FileKinds Kinds = new(LayoutSet.BuiltIn, new Rulebook(CodeLists.BuiltIn));

    public static TheoryData<string> Ids => [.. LayoutSet.BuiltIn.Kinds.Select(kind => kind.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_file_is_recognised_and_read_however_it_travelled(string id)
    {
        var (specimens, isNamed) = (Specimens.All[id], id.StartsWith("aip", StringComparison.Ordinal));
        var lines = specimens.Select(Specimens.Text).ToList();
        string[] forms = [Specimens.File(specimens), string.Concat(lines), string.Concat(lines.Select(line => line.TrimEnd(' ') + "\r\n"))];
        foreach (var bytes in forms.SelectMany(form => new[] { Encoding.Latin1.GetBytes(form), RecordWriter.Ebcdic.GetBytes(form.Replace('ÿ', '\u009F')) }))
        {
            if (id == "elish" && bytes[0] > 0x80)
            {
                Encoding.Latin1.GetBytes(lines[0][36..46]).CopyTo(bytes, 36);
            }

            var opened = Kinds.Open(new MemoryStream(bytes), isNamed ? id : null);
            var records = opened.Records.ToList();

            Assert.Empty(records.SelectMany(viewed => viewed.Faults));
            Assert.Equal((id, lines.Count), (opened.Kind?.Id, records.Count));
            foreach (var (specimen, record) in specimens.Zip(records.Select(viewed => viewed.Record.Value)))
            {
                Assert.All(Specimens.Runs(specimen).Where(run => run.Value is not null), run =>
                    Assert.Equal(run.Value, Shown.Value(record, record.Layout.Fields.Single(field => field.Start == run.Start), CodeLists.BuiltIn)));
            }
        }
    }

    [Theory]
    [InlineData("msd", 2, "11=0000000000010001", "Line 1, column 48: Total Settling Amount is 75.50, but the records add up to 75.51.")]
    [InlineData("msd", 0, "40=0000005", "Line 1, column 40: File Count is 5, but the records number 4.")]
    [InlineData("msd", 2, "27=3", "Line 3, column 27: Debit/Credit must be one of 1, 2.")]
    [InlineData("elisca", 2, "1=XXX", "has no CF2 trailer")]
    [InlineData("coloan", 1, "9=25366", "Line 2, column 9: Loan Date must be a date")]
    [InlineData("fundserv", 0, "79=01", "Line 1, column 79: Settlement Override Reason Code must be blank when Transaction Type is E.")]
    [InlineData("fundserv", 1, "80=    ", "Line 2, column 80: Firm DTC Number is required")]
    [InlineData("fundserv", 10, "22=ELSE", "Line 11, column 22: Customer Account Number at Firm differs")]
    [InlineData("fundserv", 3, "3=09", "Line 1, column 1: Exchange order, part 4 is missing")]
    public void A_fault_is_named(string id, int index, string damage, string fault) =>
        Assert.Contains(fault, string.Join('\n', Faults(id, Encoding.Latin1.GetBytes(Specimens.File(Specimens.All[id].Select((record, at) => at == index ? $"{record}|{damage}" : record))))));

    [Theory]
    [MemberData(nameof(Ids))]
    public void Random_damage_gives_named_faults_and_never_a_crash(string id)
    {
        var (random, faults) = (new Random(9), new List<Fault>());
        for (var round = 0; round < 300; round++)
        {
            var bytes = Encoding.Latin1.GetBytes(round % 2 == 0 ? Specimens.File(Specimens.All[id]) : string.Concat(Specimens.All[id].Select(Specimens.Text)));
            var at = random.Next(bytes.Length);
            random.NextBytes(bytes.AsSpan(at, Math.Min(random.Next(1, 20), bytes.Length - at)));
            faults.AddRange(Faults(id, round % 5 == 0 ? bytes[..(at + 1)] : bytes));
        }

        Assert.NotEmpty(faults);
        Assert.All(faults, fault => Assert.Matches(@"^Line [1-9]\d*(, column \d+)?: \w.+\.$", fault.ToString()));
    }

    [Fact]
    public void A_firm_adds_a_kind_and_a_misspelt_override_stops_the_start()
    {
        using var folder = new TempFolder();
        folder.Write("fee.layout", "length 8\n1-3 Type text provisional -\n4-8 Fee implied:2 provisional -");
        folder.Write("fees.kind", "title Fees\nrecognize 1=FEE\nrecord fee");
        var kinds = new FileKinds(LayoutSet.Load(folder.Path), new Rulebook(CodeLists.BuiltIn));
        Assert.Equal("12.50", Assert.Single(kinds.Open(new MemoryStream("FEE01250"u8.ToArray())).Records).Record.Value["Fee"]);

        folder.Write("elsica.layout", LayoutSet.BuiltIn.TextOf("elisca"));
        Assert.StartsWith("elsica.layout: no layout has that name", Assert.Throws<SetupException>(() => LayoutSet.Load(folder.Path)).Message);
    }

    [Fact]
    public async Task Elisca_updates_the_master_whole_or_not_at_all_and_reports_mismatches()
    {
        await using var office = await Office.OpenAsync();
        Task<EliscaResult> ApplyAsync(Actor actor, params string[] records) => office.Get<EliscaUpdate>().ApplyAsync(actor, new MemoryStream(Encoding.Latin1.GetBytes(Specimens.File(records))));
        var (apple, microsoft) = (Specimens.Security("037833100", '2'), Specimens.Security("594918104", '2'));

        await Assert.ThrowsAsync<AccessDeniedException>(() => ApplyAsync(Office.Supervisor, apple));
        Assert.Single((await ApplyAsync(Office.Administrator, apple, Specimens.Security("594918105", '2'))).Faults);
        Assert.Equal(2, (await ApplyAsync(Office.Administrator, apple, microsoft)).Added);
        var result = await ApplyAsync(Office.Administrator, apple, Specimens.Security("037833100", '3', "00010000", 'Y') + "|60=I24", microsoft + "|50=1", microsoft + "|50=1", microsoft + "|50=3");

        Assert.Equal([1, 4, 5], result.Mismatches.Select(mismatch => mismatch.Line));
        var security = await office.QueryAsync(db => db.Securities.SingleAsync());
        Assert.Equal(("US0378331005", "Global Lock\nDeliver Order Chill", true), (security.Id, security.Restrictions, security.IsNonTransferable));
        Assert.EndsWith("0 added, 1 replaced, 1 deleted, 3 mismatches.", (await office.AuditAsync(Portal.Data.Audit.AuditAction.Administer))[^1].Detail);
    }

    private static IEnumerable<Fault> Faults(string id, byte[] bytes) => Kinds.Open(new MemoryStream(bytes), id).Records.SelectMany(viewed => viewed.Faults);
}

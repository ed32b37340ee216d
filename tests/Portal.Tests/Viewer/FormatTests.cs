using System.Text;
using CsCheck;
using Portal.Data.Masters;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Ui;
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
        var isNamed = id.StartsWith("aip", StringComparison.Ordinal);
        var lines = Specimens.Records(id);
        string[] forms =
        [
            Specimens.Join(lines),
            string.Concat(lines),
            string.Concat(lines.Select(line => line.TrimEnd(' ') + "\r\n")),
        ];
        foreach (
            var bytes in forms.SelectMany(form =>
                new[] { Encoding.Latin1.GetBytes(form), RecordWriter.Ebcdic.GetBytes(form.Replace('ÿ', '\u009F')) }
            )
        )
        {
            if (id == "elish" && bytes[0] > 0x80)
            {
                Encoding.Latin1.GetBytes(lines[0][36..46]).CopyTo(bytes, 36);
            }

            var opened = Kinds.Open(new MemoryStream(bytes), isNamed ? id : null);
            var records = opened.Records.ToList();

            Assert.Empty(records.SelectMany(viewed => viewed.Faults));
            Assert.Equal((id, lines.Count), (opened.Kind?.Id, records.Count));
            var expectedValues = Specimens.ExpectedValues(id);
            Assert.Equal(
                records.Sum(viewed => viewed.Record.Value.Layout.Fields.Count(field => !field.IsConstant)),
                expectedValues.Count
            );
            foreach (var expected in expectedValues)
            {
                var record = records[expected.Line - 1].Record.Value;
                var field = record.Layout.Fields.Single(field => field.Start == expected.Column - 1);
                Assert.Equal(
                    (expected.Field, expected.Shown),
                    (field.Key, RecordDisplay.Value(record, field, CodeLists.BuiltIn))
                );
            }
        }
    }

    [Theory]
    [InlineData(
        "msd",
        3,
        11,
        "0000000000010001",
        "Line 1, column 48: Total Settling Amount is 75.50, but the records add up to 75.51."
    )]
    [InlineData("msd", 1, 40, "0000005", "Line 1, column 40: File Count is 5, but the records number 4.")]
    [InlineData("msd", 3, 27, "3", "Line 3, column 27: Debit/Credit must be one of 1, 2.")]
    [InlineData("elisca", 3, 1, "XXX", "has no CF2 trailer")]
    [InlineData("ffsfit", 1, 19, "A", "Line 1, column 19: Addressee must be digits.")]
    [InlineData("ffsfit", 1, 27, "A", "Line 1, column 27: Settling Bank must be digits.")]
    [InlineData("ffsfit", 1, 35, "A", "Line 1, column 35: Participant Account must be digits.")]
    [InlineData("rdment", 1, 9, "X", "Line 1, column 9: Version Number must be digits.")]
    [InlineData("rdment", 1, 11, "X", "Line 1, column 11: Record Suffix must be digits.")]
    [InlineData("coloan", 2, 9, "25366", "Line 2, column 9: Loan Date must be a date")]
    [InlineData(
        "fundserv",
        1,
        79,
        "01",
        "Line 1, column 79: Settlement Override Reason Code must be blank when Transaction Type is E."
    )]
    [InlineData("fundserv", 2, 80, "    ", "Line 2, column 80: Firm DTC Number is required")]
    [InlineData("fundserv", 11, 22, "ELSE", "Line 11, column 22: Customer Account Number at Firm differs")]
    [InlineData("fundserv", 4, 3, "09", "Line 1, column 1: Exchange order, part 4 is missing")]
    public void A_fault_is_named(string id, int line, int column, string bytes, string fault)
    {
        var records = Specimens.Records(id);
        records[line - 1] = records[line - 1].At(column, bytes);

        var faults = Faults(id, Encoding.Latin1.GetBytes(Specimens.Join(records)));

        Assert.Contains(fault, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Random_damage_gives_named_faults_and_never_a_crash(string id)
    {
        var records = Specimens.Records(id);
        var damagedFiles =
            from text in Gen.OneOf(Specimens.Join(records), string.Concat(records))
            from damage in Damage.Of(Gen.Int[0, text.Length - 1], Gen.String[Damage.AnyByte, 1, 19])
            select (text, damage);
        var faultCount = 0;

        Property.Holds(damagedFiles, 300, each =>
        {
            var faults = Faults(id, Encoding.Latin1.GetBytes(each.damage.ApplyTo(each.text))).ToList();
            Assert.All(faults, fault => Assert.Matches(@"^Line [1-9]\d*(, column \d+)?: \w.+\.$", fault.ToString()));
            faultCount += faults.Count;
        });

        Assert.NotEqual(0, faultCount);
    }

    [Fact]
    public void A_firm_adds_a_kind_and_a_misspelt_override_stops_the_start()
    {
        using var folder = new TempFolder();
        folder.Write("fee.layout", "length 8\n1-3 Type text provisional -\n4-8 Fee implied:2 provisional -");
        folder.Write("fees.kind", "title Fees\nrecognize 1=FEE\nrecord fee");
        var kinds = new FileKinds(LayoutSet.Load(folder.Path), new Rulebook(CodeLists.BuiltIn));
        Assert.Equal(
            "12.50",
            Assert.Single(kinds.Open(new MemoryStream("FEE01250"u8.ToArray())).Records).Record.Value[
                new FieldKey("Fee")
            ]
        );

        folder.Write("elsica.layout", LayoutSet.BuiltIn.TextOf("elisca"));
        Assert.StartsWith(
            "elsica.layout: no layout has that name",
            Assert.Throws<SetupException>(() => LayoutSet.Load(folder.Path)).Message
        );
    }

    [Fact]
    public async Task Elisca_updates_the_master_whole_or_not_at_all_and_reports_mismatches()
    {
        await using var portal = await PortalFixture.OpenAsync();
        Task<EliscaResult> ApplyAsync(Actor actor, params EliscaRecord[] records)
        {
            var text = Specimens.Join(records.Select(record => record.ToString()));
            return portal.Get<EliscaUpdate>().ApplyAsync(actor, new MemoryStream(Encoding.Latin1.GetBytes(text)));
        }
        var apple = new EliscaRecord("037833100", EliscaRecord.Add);
        var microsoft = new EliscaRecord("594918104", EliscaRecord.Add);
        var lockedApple = apple with
        {
            Change = EliscaRecord.Replace,
            HasDeliverOrderChill = true,
            HasGlobalLock = true,
            SpecialDeposit = "I24",
        };
        var deleted = microsoft with { Change = EliscaRecord.Delete };
        var replaced = microsoft with { Change = EliscaRecord.Replace };

        await Assert.ThrowsAsync<AccessDeniedException>(() => ApplyAsync(Actors.Supervisor, apple));
        Assert.Single((await ApplyAsync(Actors.Administrator, apple, microsoft with { Cusip = "594918105" })).Faults);
        Assert.Equal(2, (await ApplyAsync(Actors.Administrator, apple, microsoft)).Added);
        var result = await ApplyAsync(Actors.Administrator, apple, lockedApple, deleted, deleted, replaced);

        Assert.Equal([1, 4, 5], result.Mismatches.Select(mismatch => mismatch.Line));
        var security = await portal.QueryAsync(db => db.Securities.SingleAsync());
        Assert.Equal(
            ("US0378331005", "Global Lock\nDeliver Order Chill", true),
            (security.Id, security.Restrictions, security.IsNonTransferable)
        );
        Assert.EndsWith(
            "0 added, 1 replaced, 1 deleted, 3 mismatches.",
            (await portal.AuditAsync(Portal.Data.Audit.AuditAction.Administer))[^1].Detail
        );
    }

    private static IEnumerable<Fault> Faults(string id, byte[] bytes) =>
        Kinds.Open(new MemoryStream(bytes), id).Records.SelectMany(viewed => viewed.Faults);
}

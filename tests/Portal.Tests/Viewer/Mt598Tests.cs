using System.Text;
using Portal.DataTrak.Records;
using Portal.Ui;

namespace Portal.Tests.Viewer;

public class Mt598Tests
{
    private static readonly string Sample = Specimens.Text("mt598.dat");

    [Fact]
    public void Every_field_is_read_however_the_file_travelled()
    {
        const string Expected =
            "Reference=2026121400000101ABCD|Sub-message Type=060 (Acronym status)|Sender's "
            + "Reference=SAMPLEREF000001|Function=NEWM (New message)|Updated=12-14-2026 09:30:15|Acronym=SMPL|Paying "
            + "Agent=00000123|Status=DMAK (Waiting for a decision)|Funding=PART (Funded in part)|Maturity "
            + "Obligations=1000000|Income Presentments=2500.50|Reorg Payments=300.25|Principal Payments=400|Funded "
            + "Amount=500000|Pending Receiver Authorization=600.1|Authorized Credits=700.02|"
            + "Net Amount=-502601.75|Potential Net Amount=-900.5|Maturities of Unknown Rate, at Par=10000|"
            + "Reorgs of Unknown Rate, at Par=0|Income of Unknown Rate=Y (There is some)|"
            + "Principal of Unknown Rate=N (There is none)|Recipient=00000123|Logical Terminal=X|"
            + "Session Number=0000|Sequence Number=000007|Receipt Time=09:30|Receipt Date=12-14-26|"
            + "Submitter=00009999|Submitter's Terminal=X (Not Swift)|Submitter's Session=0001|"
            + "Submitter's Sequence=000002|Transmission Date=12-14-26|Transmission Time=09:31|"
            + "Version=0301 (Settlement)|Reference Key=SAMPLEKEY0000001|Expanded Time=09:30:15.25";
        string[] forms =
        [
            Sample,
            Sample.Replace("\r", ""),
            Sample.Replace("-}\r\n", "-}"),
            Sample.Replace("-}\r\n", "-}{5:{CHK:1}}$"),
            Sample.Replace(":77E:\r\n", ":77E:"),
        ];

        foreach (var bytes in forms.Select(Encoding.ASCII.GetBytes).Append(RecordWriter.Ebcdic.GetBytes(Sample)))
        {
            var viewed = Viewed.Of(bytes);
            Assert.Equal(("mt598", "", 2), (viewed.KindId, viewed.Faults, viewed.Messages.Count));
            Assert.Equal(Expected, Viewed.InWords(viewed.Messages[0].Values));
        }
    }

    [Fact]
    public void The_header_of_a_message_to_DTC_is_read_too()
    {
        const string Header = "{1:F0100000123XAAA0001000002}{2:I598INTDTC  XBBBN2}{3:{113:0301}{108:SHORT}}{4:";

        var viewed = Viewed.Of(Header + Sample[Sample.IndexOf('\r')..]);

        Assert.Equal("", viewed.Faults);
        Assert.EndsWith(
            "Submitter=00000123|Logical Terminal=X (Not Swift)|Branch Code=AAA|Session Number=0001|Sequence "
                + "Number=000002|Recipient=INTDTC|Recipient's Terminal=X|Recipient's Branch=BBB|Version=0301 "
                + "(Settlement)|Reference Key=SHORT",
            Viewed.InWords(viewed.Messages[0].Values)
        );
    }

    [Theory]
    [InlineData(":23G:NEWM\r\n", "", "Line 1: Function (:23G:) is missing.")]
    [InlineData(
        ":12:060\r\n:77E:",
        ":77E:\r\n:12:060",
        "Line 4, column 1: Sub-message Type must come before Proprietary message."
    )]
    [InlineData(
        "DTCY/PART",
        "DTCY/HALF",
        "Line 14, column 17: Funding must be one of FULL, PART, RTPY, TRTP, PNCL, NONE."
    )]
    [InlineData("2500,50", "2500.50", "Line 16, column 24: Income Presentments must be an amount with a decimal comma")]
    [InlineData("DTCYRP", "DTCYMP", "Line 17, column 1: Maturity Obligations comes twice.")]
    [InlineData("DTCYRP", "DTCYZZ", "Line 17, column 1: The line has a tag, a qualifier or a code")]
    [InlineData(":93B::AGGR/DTCYMP/UNIT/75000,\r\n", "", "Line 30: The message has no balance")]
    [InlineData("20261214093015", "20261314093015", "Line 8, column 13: Updated must be a date and time")]
    [InlineData("{113:0301", "{113:0302", "Line 1, column 89: Version must be one of 0301, 0701.")]
    [InlineData("-}\r\n", "", "Line 1: The message does not end with -}.")]
    public void A_fault_is_named(string sound, string wrong, string fault) =>
        Assert.Contains(fault, Viewed.Of(Sample.Replace(sound, wrong)).Faults);

    [Fact]
    public void A_text_past_27000_bytes_is_refused_once()
    {
        var filler = string.Concat(Enumerable.Repeat(new string('X', 998) + "\r\n", 40));

        var viewed = Viewed.Of(Sample.Insert(Sample.IndexOf(":16S:STAT", StringComparison.Ordinal), filler));

        Assert.Single(viewed.Rows[0].Faults, fault => fault.Message.Contains("longer than 27,000 bytes"));
        Assert.Empty(viewed.Rows[1].Faults);
    }
}

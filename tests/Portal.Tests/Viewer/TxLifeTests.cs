using System.Text;
using Portal.Ui;

namespace Portal.Tests.Viewer;

public class TxLifeTests
{
    private static readonly string Values = Specimens.Text("txlife.values-inquiry.xml");

    [Fact]
    public void Every_value_of_a_response_is_put_into_words()
    {
        var message = Assert.Single(Viewed.Of(Values).Messages);

        Assert.Equal(
            "Message=Response|Type=212 (Values inquiry)|Subtype=21207 (Values "
                + "inquiry)|GUID=aaaaaaaa-0000-4000-8000-000000000212|Date=12-14-2026|Time=09:30:00-05:00|Mode=2 "
                + "(Original)|May Be Answered Later=0 (False)|Result=1 (Success)|Contract=VA-100|Holding=2 "
                + "(Policy)|Account=100-00001|Carrier Code=SMPL|CUSIP=99999C108|Status=1 (Active)|Policy "
                + "Value=47405.60|As of=12-11-2026|Surrender Value=46405.60|Surrender Charge=1000.00|"
                + "Death Benefit=50000.00",
            Viewed.InWords(message.Values)
        );
        Assert.Equal(
            [
                "Fund=SAMPLE GROWTH PORTFOLIO|Units=1200|Unit Value=25.50|Value=30600.00",
                "Fund=SAMPLE BOND PORTFOLIO|Units=1500.5|Unit Value=11.20|Value=16805.60",
                "Role=Owner, Annuitant|Name=SAMPLE CUSTOMER|Tax ID=•••••0001|Birth Date=••••••••••",
                "Role=Carrier|Name=AUTOMATIC LIFE|Member Number=9004",
                "Role=Broker|Name=SAMPLE BROKERAGE|Member Number=0123",
            ],
            message.Tables.SelectMany(table => table.Rows).Select(Viewed.InWords)
        );
        Assert.Contains("<PolicyValue>47405.60</PolicyValue>", message.Source);
    }

    [Theory]
    [InlineData(
        "fund-transfer",
        "102 (Fund transfer)",
        "Code=600 (Timed out, or cannot be done now)|Text=The nightly cycle did not run."
    )]
    [InlineData("withdrawal", "105 (Withdrawal)", "Account Number=••••••1234|Routing Number=•••••••••")]
    [InlineData("arrangement", "107 (Arrangement)", "Mode=6 (Cancellation)")]
    [InlineData("policy-administration", "113 (Policy administration)", "Result=5 (Failure)")]
    [InlineData("policy-inquiry", "115 (Policy administration inquiry)", "Result=2 (Success, with information)")]
    [InlineData("death-notification", "810 (Death notification)", "Message=Request")]
    [InlineData(
        "invoice-status",
        "1119 (Invoice status)",
        "Reference=INV-2|Contract=VA-100|Amount=80.25|Billing=13 (Rebilled)|Status=2 (Sample "
            + "status B)|Explanation=Held for a price check."
    )]
    public void Each_type_is_known_by_its_code_and_not_its_label(string name, string type, string shown)
    {
        var viewed = Viewed.Of(Specimens.Text($"txlife.{name}.xml"));

        Assert.Equal(type, Assert.Single(viewed.Messages)["Type"]);
        Assert.Contains(shown, viewed.Everything);
        Assert.DoesNotMatch("900000001|1950|5550001234|999999992", viewed.Everything);
    }

    [Theory]
    [InlineData("11901", "A first invoice has a rebilled line.")]
    [InlineData("11902", "A rebilled invoice has a line that is billed for the first time.")]
    [InlineData("11900", "")]
    public void A_line_of_the_wrong_billing_is_warned_of(string subType, string warning)
    {
        var viewed = Viewed.Of(Specimens.Text("txlife.invoice-status.xml").Replace("11901", subType));

        Assert.Equal(("", warning), (viewed.Faults, string.Concat(viewed.Rows.Select(row => row.Notice))));
    }

    [Theory]
    [InlineData("utf-8", "UTF-8")]
    [InlineData("utf-8", "utf-16")]
    [InlineData("utf-16", "UTF-8")]
    [InlineData("utf-16BE", "UTF-16")]
    [InlineData("utf-32", "UTF-32")]
    [InlineData("utf-32BE", "UTF-32")]
    [InlineData("windows-1252", "UTF-8")]
    [InlineData("iso-8859-1", "ISO-8859-1")]
    [InlineData("IBM037", "IBM037")]
    public void Any_usual_encoding_gives_the_same_whatever_is_declared(string actual, string declared)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(actual) ?? Encoding.GetEncoding(actual);
        var bytes = encoding.GetBytes(Values.Replace("UTF-8", declared).Replace("CUSTOMER", "MUÑOZ"));

        Assert.All([bytes, [.. encoding.Preamble, .. bytes]], file =>
            Assert.Contains("Name=SAMPLE MUÑOZ|", Viewed.Of(file).Everything)
        );
    }

    [Theory]
    [InlineData("<Note>Born 1950-03-04, SSN 900-00-0001</Note>")]
    [InlineData("<!-- 900000001 --><?note 900000001?>")]
    [InlineData("<Note id=\"P900000001\" BirthDate=\"1950-07-08\"><![CDATA[x900000001x]]></Note>")]
    [InlineData("<GovtIDInfo><GovtID>9000 00002</GovtID></GovtIDInfo>")]
    [InlineData("<Banking><BankAcctNum>90000123456</BankAcctNum></Banking><Password>1950pass</Password>")]
    [InlineData("<ReferenceNo>900000001</ReferenceNo>")]
    [InlineData("<Broken 900000001>")]
    public void A_secret_is_masked_wherever_it_stands(string extra) =>
        Assert.DoesNotMatch("9000|900-|1950", Viewed.Of(Values.Replace("<OLifE>", "<OLifE>" + extra)).Everything);

    [Theory]
    [InlineData("?>", "?><!DOCTYPE x [<!ENTITY a 'b'>]>", "The XML has a DTD (<!DOCTYPE), which is refused.")]
    [InlineData("</soap:Envelope>", "", "The XML is not well formed here, or has been cut short.")]
    [InlineData("TXLifeResponse", "Other", "The XML has no TXLife element with a request or a response in it.")]
    [InlineData("47405.60", "47,405.60", "PolicyValue must be a number, with a decimal point and no separators.")]
    [InlineData("2026-12-11", "12/11/2026", "AsOfDate must be a date, CCYY-MM-DD.")]
    [InlineData("<TransType tc=\"212\"", "<TransType", "TransType is missing, or has no tc attribute.")]
    [InlineData("TransExeTime", "TransSubType", "TransSubType must come before TransExeDate.")]
    [InlineData("Life/2", "Life/3", "The namespace must be http://ACORD.org/Standards/Life/2.")]
    public void A_fault_is_named(string sound, string wrong, string fault) =>
        Assert.EndsWith(fault, Viewed.Of(Values.Replace(sound, wrong)).Faults);

    [Fact]
    public void XML_past_a_limit_is_refused()
    {
        var deep = string.Concat(Enumerable.Repeat("<TXLife>", 65));

        Assert.EndsWith("more than 64 elements deep.", Viewed.Of(deep).Faults);
        Assert.EndsWith("larger than 10 MB.", Viewed.Of(Values.PadRight((10 * 1024 * 1024) + 1)).Faults);
    }

    [Fact]
    public async Task Inspect_masks_unless_it_is_asked_to_reveal()
    {
        var file = Repository.Sample("viewer/txlife.values-inquiry.xml");

        var masked = await Cli.RunAsync("inspect", file);
        var revealed = await Cli.RunAsync("inspect", file, "--json", "--reveal");

        Assert.Matches("(?s)Result +1 \\(Success\\).*Tax ID +•••••0001.*1 message, 0 faults", masked.Out);
        Assert.Contains("\"Tax ID\":\"900000001\",\"Birth Date\":\"03-04-1950\"", revealed.Out);
    }

    [Theory]
    [InlineData("<![CDATA[Rejected: <a:AccountNumber>5566778899</a:AccountNumber>]]>", "556677")]
    [InlineData("<![CDATA[<BirthDate>1951-07-23</BirthDate>]]>", "1951")]
    [InlineData("Born 03/04/1950, March 4, 1950 or 4-Mar-1950", "1950")]
    public void An_errors_text_gives_away_no_secret(string text, string secret)
    {
        var xml = Specimens.Text("txlife.policy-administration.xml").Replace("The address is incomplete.", text);

        Assert.DoesNotContain(secret, Viewed.Of(xml).Everything);
    }

    [Fact]
    public void The_contract_is_the_first_holding_that_has_a_policy()
    {
        var xml = Specimens
            .Text("txlife.values-inquiry.xml")
            .Replace("<OLifE>", "<OLifE><Holding><Banking/></Holding>");

        Assert.Equal("47405.60", Viewed.Of(xml).Messages[0]["Policy Value"]);
    }
}

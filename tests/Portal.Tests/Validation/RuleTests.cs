using Portal.Ui;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Tests.Validation;

/// <summary>Each conditional rule, with a case that meets its condition and one that does not.</summary>
public class RuleTests
{
    private const string Ptd = "partial-transfer-deliverer";
    private const string Ptr = "partial-transfer-receiver";
    private const string Ptf = "position-transfer-fund";
    private const string Fr = "fund-registration";
    private const string Ir = "insurance-registration";
    private const string At = "Settling Location and Reason=";

    [Theory]
    [InlineData("01", true)]
    [InlineData("00", false)]
    public void An_option_category_left_on_an_equity_is_warned_of(string category, bool isWarnedOf)
    {
        var input = Examples.Of("partial-transfer-deliverer", $"Option Category={category}");

        Assert.Equal(
            isWarnedOf,
            Examples.Rulebook.Check(input).Problems.Exists(problem => problem.Slot == input.Slot("Option Category"))
        );
    }

    [Theory]
    [InlineData(Ptd, "Cash/Margin/Short", "Account Type=JT", "Account Type=4K")]
    [InlineData(Ptd, "Cash/Margin/Short", "Account Type=TR", "Account Type=SI")]
    [InlineData(Ptd, "ISIN", At + "25", At + "30")]
    [InlineData(Ptd, "Amount", At + "40 CRED", At + "45 COMT")]
    [InlineData(Ptd, "Asset Description", At + "30|ISIN=", At + "30")]
    [InlineData("reclaim", "Asset Category", At + "25", At + "40 CRED")]
    [InlineData(Ptd, "Quantity", At + "50 SFK", At + "50 FCUR")]
    [InlineData(Ptd, "Quantity", At + "65", At + "45 SMA")]
    [InlineData(Ptd, "Currency Code", At + "50 FCUR", At + "50 XSET")]
    [InlineData(Ptd, "SEDOL Number", At + "55", At + "00")]
    [InlineData(Ptd, "Symbol", At + "35 USEC", At + "45 USEC")]
    [InlineData(Ptd, "Contract Value", At + "60", At + "65")]
    [InlineData(Ptr, "Quantity", "Quantity Request Type=2", "Full/Partial Ind.=F")]
    [InlineData(Ptr, "Amount", "Quantity Request Type=3", "Quantity Request Type=2")]
    [InlineData(Ptr, "Quantity Request Type", "Full/Partial Ind.=P", "Full/Partial Ind.=F")]
    [InlineData(Ptr, "Quantity Request Type", At + "35 OPT", At + "35 EXPO")]
    [InlineData(Ptr, "Full/Partial Ind.", At + "35 EXPO", At + "35 EXPO|Quantity Request Type=3")]
    [InlineData(Ptf, "Quantity", "Full/Partial Ind.=P|Quantity Request Type=2", "Full/Partial Ind.=F")]
    [InlineData(Ptr, "Quantity", At + "35 EXPO|Quantity Request Type=", At + "35 EXPO|Full/Partial Ind.=F")]
    [InlineData(
        Ptr,
        "Amount",
        At + "35 EXPO|Full/Partial Ind.=|Quantity Request Type=3",
        At + "35 EXPO|Quantity Request Type="
    )]
    [InlineData(Ptf, "Account Type", "Submitter=R", "Submitter=D")]
    [InlineData(Ptf, "Branch", "Add Fund Registration=Y", "Add Fund Registration=")]
    [InlineData(Fr, "Country of Origin", "Fund Account Ind=1", "Fund Account Ind=0")]
    [InlineData(Fr, "Country of Origin", "Fund Account Ind=3", "Fund Account Ind=2")]
    [InlineData(Fr, "Physical Inv. Delivery", "Book/Physical Indicator=2", "Book/Physical Indicator=1")]
    [InlineData(Fr, "Qualified Intermediary Indicator", "Withholding Indicator=C", "Withholding Indicator=B")]
    [InlineData(Fr, "Certification Date", "Withholding Indicator=B", "Withholding Indicator=A")]
    [InlineData(Fr, "Certification Date", "Withholding Indicator=E", "Withholding Indicator=F")]
    [InlineData(Fr, "Expiration Date", "Withholding Indicator=D", "Withholding Indicator=C")]
    [InlineData(
        Ir,
        "Owner Natural/Non-Natural Indicator",
        "Owner Last Name=|Owner DOB=|Insurance Transfer Type=04",
        "Owner Last Name=|Owner DOB=|Insurance Transfer Type=01"
    )]
    [InlineData(
        Ir,
        "Owner Last Name",
        "Owner Natural/Non-Natural Indicator=N",
        "Owner Natural/Non-Natural Indicator=X"
    )]
    [InlineData(
        Ir,
        "Owner Non-Natural Name",
        "Owner Natural/Non-Natural Indicator=X",
        "Owner Natural/Non-Natural Indicator=N"
    )]
    [InlineData(
        Ir,
        "Representative 2 Allocation Percent",
        "All Representatives Included Indicator=Y",
        "All Representatives Included Indicator=N"
    )]
    [InlineData(Ir, "Representative 3 Allocation Percent", "Representative 3 ID=R3", "Representative 3 ID=")]
    public void A_field_is_required_only_under_its_condition(
        string product,
        string column,
        string demanding,
        string lenient
    )
    {
        foreach (var (changes, isRequired) in new[] { (demanding, true), (lenient, false) })
        {
            var transaction = Examples.Of(product, $"{changes}|{column}=");
            var review = Examples.Rulebook.Check(transaction);
            var slot = transaction.Slot(column);

            Assert.Equal(
                (isRequired, isRequired),
                (review.Required.Contains(slot), review.Errors.Any(error => error.Slot == slot))
            );
        }
    }

    [Theory]
    [InlineData(Ptd, "ISIN", At + "55", At + "35 OPT")]
    [InlineData(Ptd, "Asset Category", At + "30", At + "45 COMT")]
    [InlineData(Fr, "Disbursement Option", "Disbursement Amount=5", "Disbursement Amount=")]
    [InlineData(
        "add-asset",
        "Owner 2 Natural/Non-Natural Indicator#3",
        "Owner 2 First Name#3=SAMPLE",
        "Owner 2 First Name#3="
    )]
    [InlineData(Fr, "Bank Account Number", "Payable Info Indicator=2", "Payable Info Indicator=1")]
    [InlineData(Fr, "ABA Routing Number", "Payable Info Indicator=2", "Payable Info Indicator=3")]
    [InlineData(
        Ir,
        "Primary Representative Tax ID",
        "Primary Representative Tax ID Qualifier=34",
        "Primary Representative Tax ID Qualifier="
    )]
    [InlineData("add-asset", "Annuitant 2 Last Name#3", "Annuitant 2 First Name#3=SAMPLE", "Annuitant 2 First Name#3=")]
    [InlineData(Ir, "Owner ID Qualifier", "Owner ID=900000001", "Owner ID=")]
    [InlineData(Ptf, "Amount", "Submitter=D", "Submitter=R")]
    [InlineData(Ir, "Beneficiary Natural/Non-Natural Indicator", "Beneficiary City=Sampleton", "Beneficiary City=")]
    [InlineData(Ptd, "Cash/Margin/Short", "Account Type=HS", "Account Type=IR")]
    [InlineData(Ir, "Owner ID", "Owner ID Qualifier=A3", "Owner ID Qualifier=")]
    public void A_field_that_we_only_assume_to_be_required_warns(
        string product,
        string column,
        string demanding,
        string lenient
    )
    {
        foreach (var (changes, isExpected) in new[] { (demanding, true), (lenient, false) })
        {
            var transaction = Examples.Of(product, $"{changes}|{column}=");
            var review = Examples.Rulebook.Check(transaction);
            var slot = transaction.Slot(column);

            Assert.DoesNotContain(slot, review.Required);
            Assert.Equal(
                isExpected ? Level.Warning : null,
                review.Problems.Find(problem => problem.Slot == slot)?.Level
            );
        }
    }

    [Theory]
    [InlineData(Ir, "Primary Representative Allocation Percent", "0.74", "0.74999999", "")]
    [InlineData(Ptd, "Quantity", "1", "", At + "40 DEB")]
    [InlineData(Ptd, "Quantity", "0.1", "0", At + "40 CRED")]
    [InlineData(Ptd, "Account Type", "ZZ", "5P", "")]
    [InlineData(Ptd, "Receiver Customer Account Number", "XXX123", "X12345678", "")]
    [InlineData(Ptd, "Position Code", "", "N", "")]
    [InlineData(Fr, "Bank Account Number", "****1234", "12341234", "")]
    [InlineData("fail-reversal", "Amount", "0", "0.01", "")]
    public void One_value_is_warned_of_and_its_neighbour_is_not(
        string product,
        string column,
        string odd,
        string usual,
        string given
    )
    {
        IEnumerable<Level> LevelsOf(string value)
        {
            var transaction = Examples.Of(product, $"{given}|{column}={value}");
            var problems = Examples.Rulebook.Check(transaction).Problems;
            return problems.Where(problem => problem.Slot == transaction.Slot(column)).Select(problem => problem.Level);
        }

        Assert.Equal([Level.Warning], LevelsOf(odd));
        Assert.Empty(LevelsOf(usual));
    }

    [Theory]
    [InlineData("XMPL270115C00152500")]
    [InlineData("O:XMPL270115C00152500")]
    [InlineData("-XMPL270115C152.5")]
    [InlineData(".xmpl270115c152.50")]
    [InlineData("XMPL_011527C152.5")]
    [InlineData("XMPL 01/15/2027 152.50 C")]
    [InlineData("XMPL Jan 15 '27 $152.50 Call")]
    [InlineData("XMPL Jan 15, 2027 Call 152.5")]
    [InlineData("XMPL 15JAN27 152.5 C")]
    public void An_options_symbol_is_read_as_brokers_spell_it(string spelling) =>
        Assert.Equal("XMPL  270115C00152500", OccSymbol.Parse(spelling)?.ToString());

    [Theory]
    [InlineData("XMPL270115C52500")]
    [InlineData("XMPL 15/01/2027 152.50 C")]
    [InlineData("XMPL270115C152.5001")]
    public void A_symbol_whose_series_is_in_doubt_is_not_read(string spelling) =>
        Assert.Null(OccSymbol.Parse(spelling));

    [Theory]
    [InlineData("full-transfer", "Original Deliverer", "0123", "0122", "")]
    [InlineData("full-transfer", "Original Deliverer", "0000", "0001", "")]
    [InlineData(Ptd, "Amount", "1.234", "1.23", "")]
    [InlineData(Ptd, "Amount", "1.23456", "1.2345", "Currency Code=EUR")]
    [InlineData(Ptd, "Quantity", "0", "0.0001", "")]
    [InlineData(Ptd, "Currency Code", "USD", "JPY", At + "50 FCUR")]
    [InlineData(Ptd, "Settling Location and Reason", "30 NTRN", "30", "")]
    [InlineData(Ptd, "Settling Location and Reason", "05 DTC", "05", "")]
    [InlineData(Ptd, "Buy/Sell", "B", "S", At + "35 OPT")]
    [InlineData(Ptd, "Buy/Sell", "S", "B", At + "35 OPT|Position Code=S")]
    [InlineData(Ptr, "Settling Location and Reason", "60", "10", "")]
    [InlineData(Ptr, "Asset Category", "ANNU", "MFNM", "")]
    [InlineData(Ptr, "Amount", "0", "0.01", "Quantity Request Type=3")]
    [InlineData(Ptr, "Full/Partial Ind.", "F", "", At + "35 EXPO|Quantity Request Type=3")]
    [InlineData(Ptr, "Quantity Request Type", "2", "", At + "35 EXPO")]
    [InlineData(Ptr, "Quantity Request Type", "2", "3", At + "40 CRED")]
    [InlineData(Ptf, "Quantity Request Type", "3", "2", "")]
    [InlineData(Ptf, "Quantity", "1234567890123", "123456789012", "")]
    [InlineData(Ptf, "Gift Donation Indicator", "1", "0", "")]
    [InlineData(Ptf, "Asset Category", "EQU", "MFMM", "")]
    [InlineData(Ptf, "Position Code", "S", "L", "")]
    [InlineData("fail-reversal", "Settling Location and Reason", "40 CRED", "50 RSEC", "")]
    [InlineData("fail-reversal", "Asset Category", "OPT", "", "")]
    [InlineData("fail-reversal", "Currency Code", "EUR", "", "")]
    [InlineData("fail-reversal", "Bearer Bond", "B", "N", "")]
    [InlineData("fail-reversal", "Transfer Reason", "61", "40", "")]
    [InlineData("fail-reversal", "Associated Settlement Date", "", "01-09-2026", "")]
    [InlineData("mutual-fund-cleanup", "Settling Location and Reason", "10", "00", "")]
    [InlineData("mutual-fund-cleanup", "Re-registration Date at Fund", "", "01-09-2026", "")]
    [InlineData("reclaim", "Settling Location and Reason", "30", "25", "")]
    [InlineData("reclaim", "Asset Category", "MFMM", "CORP", "")]
    [InlineData("reclaim", "Option Category", "01", "00", "")]
    [InlineData("reclaim", "Position Code", "S", "N", "")]
    [InlineData("reclaim", "Transfer Reason", "47", "65", "")]
    [InlineData("residual-credit", "Settling Location and Reason", "40 DEB", "40 CRED", "")]
    [InlineData("residual-credit", "Position Code", "S", "L", "")]
    [InlineData("reject-transfer", "Reason Code", "21", "09", "")]
    [InlineData("reject-transfer", "Reason Code", "01", "15", "Transfer Type=PTF")]
    [InlineData("reject-transfer", "Reason Code", "21", "25", "Transfer Type=RCL|Submitter=R")]
    [InlineData("reject-transfer", "Submitter", "D", "R", "Transfer Type=RCR")]
    [InlineData("reject-transfer", "Original Deliverer", "9001", "0123", "")]
    [InlineData("accelerate-transfer", "Transfer Type", "FRV", "RCL", "")]
    [InlineData("add-asset", "Transfer Type", "PTD", "FUL", "")]
    [InlineData("add-asset", "Settling Location and Reason", "60", "10", "Transfer Type=PTR")]
    [InlineData("adjust-asset", "Transfer Type", "PTR", "FUL", "")]
    [InlineData("adjust-asset", "Asset Sequence Number", "0", "1", "")]
    [InlineData("delete-asset", "Transfer Type", "PTD", "FUL", "Submitter=D")]
    [InlineData("delete-asset", "Transfer Type", "RCL", "RCR", "")]
    [InlineData("adjust-transfer", "Comments", "", "Documents sent", "Customer Name=")]
    [InlineData("adjust-transfer", "Customer Name", "SAMPLE", "", "Submitter=D")]
    [InlineData(Fr, "Transfer Type", "RCL", "PTF", "")]
    [InlineData(Fr, "Override Country Code", "OC", "CA", "")]
    [InlineData(Fr, "Override NRA Percentage", "100.001", "30.125", "")]
    [InlineData(Fr, "Disbursement Amount", "1.234", "1.23", "")]
    [InlineData(Fr, "Disbursement Amount", "1234567", "1.0123456789", "Disbursement Option=1")]
    [InlineData(Ptd, "Strike Price Integer", "0", "1", At + "35 OPT")]
    [InlineData(Ir, "Owner ID", "12", "900-00-0001", "Owner ID Qualifier=34")]
    [InlineData(Ir, "Transfer Type", "PTR", "PTD", "")]
    [InlineData(
        Ir,
        "Primary Representative Allocation Percent",
        "2",
        "0.1",
        "All Representatives Included Indicator=N"
    )]
    public void One_value_is_refused_by_field_name_and_its_neighbour_taken(
        string product,
        string column,
        string refused,
        string taken,
        string given
    )
    {
        IEnumerable<string> ErrorsOf(string value)
        {
            var transaction = Examples.Of(product, $"{given}|{column}={value}");
            return Examples
                .Rulebook.Check(transaction)
                .Errors.Where(error => error.Slot == transaction.Slot(column))
                .Select(error => error.Message);
        }

        Assert.StartsWith(column, Assert.Single(ErrorsOf(refused)));
        Assert.Empty(ErrorsOf(taken));
    }

    [Theory]
    [InlineData("0", 0, true)]
    [InlineData("1", 0, false)]
    [InlineData("1", 1, true)]
    [InlineData("1", 6, true)]
    [InlineData("1", 7, false)]
    public void A_registration_has_up_to_six_payables_and_one_if_it_pays_elsewhere(
        string indicator,
        int payables,
        bool isValid
    )
    {
        var transaction = Examples.Of(Fr, $"Payable Info Indicator={indicator}");
        var payable = transaction.Payables[0];
        transaction.Payables.Clear();
        transaction.Payables.AddRange(Enumerable.Repeat(payable, payables));

        Assert.Equal(isValid, Examples.Rulebook.Check(transaction).IsValid);
    }

    [Fact]
    public void A_whole_OCC_symbol_fills_in_the_series()
    {
        var transaction = Examples.Of(Ptd, At + "35 OPT|Symbol=SPY   270319P00452500");
        Examples.Rulebook.Check(transaction);

        var option = transaction.Assets[0].Option;
        Assert.Equal(
            ("SPY", "03-19-2027", "P", "00452", "500"),
            (option.Symbol, option.Expiration, option.PutCall, option.StrikeInteger, option.StrikeDecimal)
        );
    }

    [Fact]
    public void Data_in_a_section_that_does_not_apply_is_neither_checked_nor_written() =>
        Assert.Equal(
            Examples.Of(Ptd).Records(),
            Examples.Of(Ptd, "SEDOL Number=wrong|Fund Customer Account=F-1").Records()
        );
}

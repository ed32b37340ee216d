using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Tests.Validation;

public class FieldFormatTests
{
    [Theory]
    [InlineData("Asset.Isin", "037833100", "US0378331005", false)]
    [InlineData("Asset.Isin", "38259p508", "US38259P5089", false)]
    [InlineData("Asset.Isin", "37833100", "US0378331005", true)]
    [InlineData("Asset.Isin", "US037833100", "US0378331005", false)]
    [InlineData("Asset.Isin", "AU0000XVGZA3", "AU0000XVGZA3", false)]
    [InlineData("Asset.Isin", "AN8068571086", "AN8068571086", false)]
    [InlineData("Foreign.Sedol", "b0ybkj7", "B0YBKJ7", false)]
    [InlineData("Foreign.Cins", "G0052B105", "G0052B105", false)]
    [InlineData("Disbursement.AbaNumber", "021000021", "021000021", false)]
    [InlineData("Transfer.PrimaryTaxId", "900-00 0001", "900000001", false)]
    [InlineData("Transfer.PrimaryTaxId", "00-1000004", "001000004", false)]
    [InlineData("Owner.Id", "900-00-0001", "900000001", false)]
    [InlineData("Transfer.Receiver", "123", "0123", true)]
    [InlineData("Transfer.OccNumber", "123", "00123", true)]
    [InlineData("Transfer.Correspondent", "abc", "ABC", false)]
    [InlineData("Registration.SocialCode", "7", "07", true)]
    [InlineData("Asset.Position", "Long", "L", false)]
    [InlineData("Transfer.ControlNumber", "20243660000001", "20243660000001", false)]
    [InlineData("Transfer.AccountType", "sn", "SN", false)]
    [InlineData("Transfer.AccountType", "Single", "SN", false)]
    [InlineData("Transfer.AccountType", "SN - Single", "SN", false)]
    [InlineData("Asset.Settling", "40cred", "40 CRED", false)]
    [InlineData("Asset.Settling", "5", "05", true)]
    [InlineData("Fund.Membership", "Broker", "", false)]
    [InlineData("Registration.SocialCode", "77", "77", false)]
    [InlineData("Transfer.CustomerName", " Zoë Müller-Ñuñez ", "Zoe Muller-Nunez", true)]
    [InlineData("Transfer.CustomerName", "Zoe\u0308", "Zoe", true)]
    [InlineData("Transfer.CustomerName", "“O’Example” — Ltd", "\"O'Example\" - Ltd", true)]
    [InlineData("Transfer.CustomerName", "A\r\nB\tC\u00A0D", "A B C D", false)]
    [InlineData("Transfer.Comments", "£5 ¢ ® + : [x] {y} `~\\", "£5 ¢ ® + : [x] {y} `~\\", false)]
    [InlineData("Asset.Amount", "$1,234.5", "1234.50", false)]
    [InlineData("Asset.Amount", "1.234,56", "1234.56", true)]
    [InlineData("Asset.Quantity", ".5000", "0.5", false)]
    [InlineData("Asset.Quantity", "1234567890123.123", "1234567890123.123", false)]
    [InlineData("Option.StrikeDecimal", "5", "500", true)]
    [InlineData("Option.Expiration", "1/5/2027", "01-05-2027", false)]
    [InlineData("Option.Expiration", "2027-01-05", "01-05-2027", false)]
    [InlineData("Option.Expiration", "January 5, 2027", "01-05-2027", false)]
    [InlineData("Option.Expiration", "5-jan-2027", "01-05-2027", false)]
    [InlineData("Option.Expiration", "2027-01-05 00:00:00", "01-05-2027", false)]
    public void A_spelling_becomes_its_stored_form(string key, string typed, string stored, bool withNotice)
    {
        var tidied = FieldCatalog.Find(key).Kind.Tidy(typed, CodeLists.BuiltIn);

        Assert.Equal((stored, null, withNotice), (tidied.Value, tidied.Error, tidied.Notice is not null));
    }

    [Theory]
    [InlineData("Asset.Isin", "037833101", "CUSIP check digit")]
    [InlineData("Asset.Isin", "US0378331006", "ISIN check digit")]
    [InlineData("Asset.Isin", "37833101", "9-character CUSIP")]
    [InlineData("Asset.Isin", "46625H10", "9-character CUSIP")]
    [InlineData("Foreign.Sedol", "0263495", "check digit")]
    [InlineData("Foreign.Cins", "G0052B106", "check digit")]
    [InlineData("Disbursement.AbaNumber", "021000022", "check digit")]
    [InlineData("Transfer.PrimaryTaxId", "1000004", "7 digits")]
    [InlineData("Transfer.PrimaryTaxId", "000-00-0000", "all zeros")]
    [InlineData("Transfer.Receiver", "01234", "4 digits")]
    [InlineData("Transfer.Receiver", "١٢٣٤", "4 digits")]
    [InlineData("Transfer.ControlNumber", "20263660000001", "day 366")]
    [InlineData("Transfer.ControlNumber", "2026001000001", "14 digits")]
    [InlineData("Transfer.AccountType", "XXX", "not one of its codes")]
    [InlineData("Asset.Category", "XX", "not one of its codes")]
    [InlineData("Transfer.Gift", "-1", "not one of its codes")]
    [InlineData("Disbursement.Residuals", "Cash to customer/delivering firm", "not one of its codes")]
    [InlineData("Transfer.CustomerName", "A^B", "\"^\" (U+005E)")]
    [InlineData("Transfer.CustomerName", "王", "U+738B")]
    [InlineData("Transfer.CustomerName", "A\0B", "U+0000")]
    [InlineData("Transfer.ReceiverAccount", "123456789012345678901", "has 21 characters; the most is 20")]
    [InlineData("Transfer.ReceiverAccount", "1234567890123456789ß", "has 21 characters")]
    [InlineData("Asset.Amount", "-5", "negative")]
    [InlineData("Asset.Amount", "(5.00)", "negative")]
    [InlineData("Asset.Amount", "1e5", "must be a number")]
    [InlineData("Asset.Amount", "12,34,56", "must be a number")]
    [InlineData("Asset.Quantity", "1.23456", "5 decimal places")]
    [InlineData("Asset.Quantity", "1234567890123.1234", "4 decimal places")]
    [InlineData("Asset.Quantity", "12345678901234", "14 digits before")]
    [InlineData("Option.Expiration", "02-30-2027", "real date")]
    [InlineData("Option.Expiration", "1/5/27", "four-digit year")]
    [InlineData("Option.Expiration", "25/12/2026", "day-first")]
    [InlineData("Option.Expiration", "05.01.2027", "day-first")]
    public void A_bad_value_is_refused_with_its_cause_and_kept_as_typed(string key, string typed, string cause)
    {
        var tidied = FieldCatalog.Find(key).Kind.Tidy(typed, CodeLists.BuiltIn);

        Assert.Contains(cause, tidied.Error);
        Assert.Equal(typed, tidied.Value);
    }

    [Fact]
    public void No_message_quotes_a_sensitive_value() =>
        Assert.All(FieldCatalog.All.Where(field => field.Sensitive), field =>
            Assert.DoesNotContain("9876543", field.Kind.Tidy("9876543219876543219876543", CodeLists.BuiltIn).Error)
        );
}

using System.Text.Json;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Tests.Validation;

public class CodeTests
{
    [Fact]
    public void Every_named_code_is_in_its_list()
    {
        AssertListed<TransferType>("transfer-types");
        AssertListed<TransferStatus>("statuses");
        AssertListed<RejectReason>("reject-reasons");
        AssertListed<SystemRejectReason>("system-rejects");
        AssertListed<AssetCategory>("asset-categories");
    }

    [Fact]
    public void A_code_that_nobody_knows_is_stored_and_read_back_as_it_came()
    {
        var json = JsonSerializer.Serialize(new TransferStatus("777"));

        Assert.Equal("\"777\"", json);
        Assert.Equal("777", JsonSerializer.Deserialize<TransferStatus>(json).Code);
    }

    [Theory]
    [InlineData("40 CRED", "40", "CRED", true)]
    [InlineData("25", "25", "", false)]
    [InlineData("70 NEW", "70", "NEW", false)]
    [InlineData("", "", "", false)]
    public void A_place_is_a_location_and_perhaps_a_reason(string code, string location, string reason, bool isCash)
    {
        var place = new SettlingPlace(code);

        Assert.Equal((location, reason, isCash), (place.Location.Code, place.Reason.Code, place.Location.IsCash));
    }

    private static void AssertListed<T>(string list)
        where T : struct, ICode<T>
    {
        var named = typeof(T)
            .GetFields()
            .Select(field => field.GetValue(null))
            .OfType<T>()
            .AsText()
            .Where(code => code.Trim() != "")
            .ToList();

        Assert.NotEmpty(named);
        Assert.Empty(named.Except(CodeLists.BuiltIn[list].Codes.Select(code => code.Value)));
    }
}

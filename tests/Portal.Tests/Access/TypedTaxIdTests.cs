using System.Text;
using Portal.Data.Audit;
using Portal.Data.Inquiry;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Tests.Access;

/// <summary>A tax id typed where none was asked for.</summary>
public class TypedTaxIdTests
{
    [Theory]
    [InlineData("SSN:987-65-4301")]
    [InlineData("ssn987654301")]
    [InlineData("SSN# 987 65 4301")]
    [InlineData("987.65.4301")]
    [InlineData("tax id=98-7654301")]
    [InlineData("987654301")]
    public async Task It_is_masked_in_text_and_searched_by_its_hash(string typed)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var search = portal.Get<TransferSearch>();
        var hash = portal.Get<ItemQueries>().HashTaxId(Actors.Reader, "987654301").ToUpperInvariant();

        Assert.DoesNotContain("987", Masks.InText($"Call about {typed}."));
        Assert.Equal(hash, search.Words(Actors.Reader, typed));
        Assert.Equal($"SAMPLE {hash}", search.Words(Actors.Reader, $"sample {typed}"));
    }

    [Fact]
    public void A_comment_amended_around_its_hidden_number_asks_for_the_number() =>
        Assert.Contains(
            Examples.Rulebook.Check(Examples.Full("Comments=SSN •••••••4301 call back")).Problems,
            problem => problem.Message.Contains("type that number again in full")
        );

    [Fact]
    public async Task In_a_comment_or_a_sign_off_it_stands_whole_only_in_the_file_for_nscc()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var portal = fixture.Portal;
        var item = await portal.KeyAsync(Examples.Full());
        await portal
            .Get<Items>()
            .SaveAsync(Actors.Operator, Examples.Full("Comments=Spouse 987-65-4301"), item.ItemVersion);
        var batch = await portal.SendAsync();
        await portal.DeliverAsync();
        Assert.Contains("Spouse 987-65-4301", File.ReadAllText(portal.Outbox().Single()));
        await fixture.CycleAsync();

        await portal.Get<BatchRecovery>().SignOffAsync(Actors.Supervisor, batch.Id, "Checked 987-65-4301");

        var record = (await fixture.TransferAsync("20263480000001")).Record;
        var stored = Directory
            .GetFiles(portal.Folder.Path, "portal.db*")
            .Select(file => File.ReadAllText(file, Encoding.Latin1));
        Assert.Contains("Spouse •••••••4301", record.Masked());
        Assert.EndsWith("Checked •••••••4301", Assert.Single(await portal.AuditAsync(AuditAction.Review)).Detail);
        Assert.DoesNotContain("987-65", string.Concat(stored));
    }
}

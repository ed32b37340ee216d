using Portal.Data.Audit;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Entry;

public class ItemTests
{
    [Theory, EveryEngine]
    public async Task An_item_gets_a_reference_and_is_found_by_its_tax_id(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var queries = portal.Get<ItemQueries>();
        var first = await portal.KeyAsync(Examples.Full());
        var second = await portal.KeyAsync(Examples.Full("Primary SSN=900-00-0002"));

        var found = await queries.SearchAsync(
            Reader,
            new ItemSearch { TaxIdHash = queries.HashTaxId(Reader, "900000002") },
            new Paging()
        );

        Assert.Equal(second.Id, Assert.Single(found.Rows).Item.Id);
        Assert.Equal(second.Reference, found.Rows[0].Transaction.Transfer.Reference);
        Assert.NotEqual(first.Reference, second.Reference);
        Assert.Equal(2, (await queries.CountPendingAsync(Reader))["full-transfer"]);
        Assert.Empty(await queries.CountPendingAsync(Rival));
    }

    [Theory]
    [InlineData("Customer Name=", "Customer Name is required.")]
    [InlineData("Original Receiver=0124", "Original Receiver must be 0123, the firm that is sending.")]
    public async Task An_invalid_item_or_one_for_another_firm_is_not_saved(string changes, string error)
    {
        await using var portal = await PortalFixture.OpenAsync();

        var saved = await portal.Get<Items>().SaveAsync(Operator, Examples.Full(changes));

        Assert.Equal((null, error), (saved.Item, Assert.Single(saved.Problems).Message));
        Assert.Equal(0, await portal.QueryAsync(db => db.Items.CountAsync()));
    }

    [Theory, EveryEngine]
    public async Task The_second_of_two_editors_is_told_and_overwrites_nothing(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var items = portal.Get<Items>();
        var itemVersion = (await portal.KeyAsync(Examples.Full())).ItemVersion;
        await items.SaveAsync(Colleague, Examples.Full("Comments=First"), itemVersion);

        var conflict = await Assert.ThrowsAsync<ConflictException>(() =>
            items.SaveAsync(Operator, Examples.Full("Comments=Second"), itemVersion)
        );
        var ofDelete = await Assert.ThrowsAsync<ConflictException>(() => items.DeleteAsync(Operator, [itemVersion]));

        Assert.Contains("changed by colleague", conflict.Message);
        Assert.EndsWith("Nothing was deleted.", ofDelete.Message);
        Assert.Equal(
            "First",
            (await portal.Get<ItemQueries>().GetAsync(Reader, itemVersion.Id)).Transaction.Transfer.Comments
        );
    }

    [Theory, EveryEngine]
    public async Task Entry_change_reveal_and_delete_are_audited_with_tax_ids_masked(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var item = await portal.KeyAsync(Examples.Full());
        var changed = await portal
            .Get<Items>()
            .SaveAsync(Colleague, Examples.Full("Primary SSN=900000777|Account Type=JT"), item.ItemVersion);
        await portal.Get<ItemQueries>().RevealAsync(Supervisor, item.Id);
        await portal.Get<Items>().DeleteAsync(Operator, [changed.Item.Item.ItemVersion]);

        var trail = (await portal.Get<AuditTrail>().SearchAsync(Supervisor, new AuditSearch(), new Paging()))
            .Rows.Reverse()
            .ToList();

        Assert.Equal(
            [
                (AuditAction.Enter, "operator"),
                (AuditAction.Change, "colleague"),
                (AuditAction.Reveal, "supervisor"),
                (AuditAction.Delete, "operator"),
            ],
            trail.Select(entry => (entry.Action, entry.User))
        );
        Assert.Equal("Primary SSN: •••••0001 → •••••0777\nAccount Type: SN → JT", trail[1].Detail);
        await Assert.ThrowsAsync<NotFoundException>(() => portal.Get<ItemQueries>().GetAsync(Reader, item.Id));
    }

    [Fact]
    public async Task An_item_is_not_saved_if_its_audit_entry_cannot_be()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.QueryAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "CREATE TRIGGER broken BEFORE INSERT ON AuditEntries BEGIN SELECT RAISE(ABORT, 'broken'); END"
            )
        );

        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() => portal.KeyAsync(Examples.Full()));

        Assert.Equal(0, await portal.QueryAsync(db => db.Items.CountAsync()));
    }

    [Theory, EveryEngine]
    public async Task A_draft_keeps_wrong_values_and_is_its_authors_alone(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var drafts = portal.Get<Drafts>();
        var id = Guid.NewGuid();
        await drafts.KeepAsync(Operator, id, Examples.Full(), null);
        await drafts.KeepAsync(Operator, id, Examples.Full("Primary SSN=12"), null);
        await drafts.DiscardAsync(Colleague, id);

        Assert.Equal(
            "12",
            Assert
                .Single(await drafts.ListAsync(Operator, Catalog.FullTransfer, null))
                .Transaction.Transfer.PrimaryTaxId
        );
        Assert.Empty(await drafts.ListAsync(Colleague, Catalog.FullTransfer, null));
    }

    [Theory, EveryEngine]
    public async Task The_trail_of_a_control_number_holds_nothing_of_other_unsent_items(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.KeyAsync(Examples.Full());
        var reject = await portal.KeyAsync(Examples.Of("reject-transfer"));

        var trail = await portal
            .Get<AuditTrail>()
            .SearchAsync(Supervisor, new AuditSearch(ControlNumber: reject.ControlNumber), new Paging());

        Assert.Equal(reject.Id, Assert.Single(trail.Rows).ItemId);
    }
}

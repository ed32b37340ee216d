using Portal.Api;
using Portal.Data.Entry;
using Portal.Data.Masters;
using Portal.Data.Prefilling;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>The entry screen of any product, for a new item or an unsent one.</summary>
public sealed partial class EntryPage
{
    private const string FirstField = "form.entry .field :is(input, select):not([readonly])";

    private EntryForm _form = null!;
    private DraftKeeper _keeper = null!;
    private List<OpenDraft> _offers = [];
    private ItemVersion? _editing;
    private SaveResult? _saved;
    private OpenItem? _conflict;
    private Item? _corrects;
    private string? _repeats;
    private FormAssistant _assistant = null!;
    private long? _copiedFrom;
    private bool _wantsMoreAssets;
    private bool _fillsNext;

    // Counts the Submits that have ended, for js/connection.js.
    private int _answered;

    [Parameter]
    public string Slug { get; set; } = "";

    [Parameter]
    public long? ItemId { get; set; }

    [Inject]
    private Rulebook Rulebook { get; set; } = null!;

    [Inject]
    private Items Items { get; set; } = null!;

    [Inject]
    private ItemQueries Queries { get; set; } = null!;

    [Inject]
    private Drafts Drafts { get; set; } = null!;

    [Inject]
    private Prefill Prefill { get; set; } = null!;

    [Inject]
    private SecurityResolver Securities { get; set; } = null!;

    [Inject]
    private Suggestions Suggestions { get; set; } = null!;

    /// <summary>Ends when the form has been filled in with all that its values call for.</summary>
    internal Task LookUpsAsync() => _assistant.CatchUpAsync();

    private protected override async Task LoadAsync()
    {
        Actor.Demand(Permission.Enter);
        var product = Catalog.Find(Slug) ?? throw new RefusedException("There is no such entry screen.");
        _saved = null;
        _editing = null;
        _fillsNext = false;
        _repeats = null;
        _offers = await Drafts.ListAsync(Actor, product, ItemId);
        if (ItemId is not { } id)
        {
            var rejected = Query.Number("correct") is { } rejectedId ? await Queries.GetAsync(Actor, rejectedId) : null;
            _corrects = rejected?.Transaction.Product == product ? rejected.Item : null;
            await (product.Channel == Channel.Acats ? StartAsync(product) : StartDocumentAsync(product));
            return;
        }

        var (item, transaction) = await Queries.GetAsync(Actor, id);
        if (transaction.Product != product || (item.State != ItemState.Pending && _offers.Count == 0))
        {
            throw new RefusedException(
                item.State == ItemState.Sent
                    ? $"Item {id} has been sent, and can no longer be changed."
                    : $"Item {id} is a {transaction.Product.Name}."
            );
        }

        _editing = new ItemVersion(item.Id, item.Version);
        Open(transaction.CopyForEditing(), hidesSecrets: true);
    }

    private static string SelectorOf(Slot slot) => "#" + EntryForm.IdOf(slot);

    // Keys typed into a form that names its transfer already must not land in the fields that name it.
    private static string StartOf(EntryForm form)
    {
        var transfer = form.Transaction.Transfer;
        if (transfer.ControlNumber == "" && transfer.AssociatedControlNumber == "")
        {
            return FirstField;
        }

        return form.FirstToFill() is { } slot ? SelectorOf(slot) : "form.entry";
    }

    private async Task StartAsync(Product product)
    {
        if (_corrects is not null)
        {
            Open(await Prefill.ForCorrectionAsync(Actor, _corrects.Id), hidesSecrets: true);
        }
        else if (Query["again"] is { } ended)
        {
            Open(await Prefill.ForRepeatAsync(Actor, product, ended), hidesSecrets: true);
            _repeats = ended;
        }
        else if (Query["control"] is { } control)
        {
            var filled = await AssetsFromBooksAsync(product, control)
                ?? await Prefill.ForAsync(Actor, product, control, Query["sequence"])
                ?? throw new NotFoundException("That transfer");
            var sequence = filled.Assets.FirstOrDefault()?.Sequence ?? "";
            Open(filled.CopyForEditing(), hidesSecrets: true, source: new(control, sequence, filled, IsKnown: true));
        }
        else
        {
            Open(product.Start(Actor.Firm), hidesSecrets: false);
        }
    }

    private void Open(
        Transaction transaction,
        bool hidesSecrets,
        DraftKeeper? keeper = null,
        NamedTransfer? source = null
    )
    {
        var form = new EntryForm(Rulebook, transaction, hidesSecrets);
        keeper ??= new DraftKeeper(Drafts, Actor, Guid.NewGuid(), _editing);
        form.Edited += _ => keeper.Keep(form);
        keeper.HealthChanged += StateHasChanged;
        _form = form;
        _keeper = keeper;
        _assistant = new FormAssistant(form, Prefill, Securities, Suggestions, Books, Actor, source);
        _departsFrom = null;
        _wantsMoreAssets = false;
        _conflict = null;
        _copiedFrom = null;
        OfferFocus(StartOf(form));
    }

    // A second Enter may come from a form that the first has already replaced.
    private async Task SubmitAsync(EntryForm from)
    {
        if (from == _form)
        {
            await ActAsync(SaveAsync, reloads: false);
            _goesNext = false;
            _answered++;
        }
    }

    /// <exception cref="RefusedException">
    /// What would be saved is not what the user was looking at, or meant.
    /// </exception>
    private async Task CheckThatAllWasSeenAsync()
    {
        var inBrowser = _form.InBrowser;
        _form.InBrowser = null;
        await LookUpsAsync();

        // More Assets saves nothing yet.
        if (!_wantsMoreAssets && inBrowser?.AreBehind(_form) == true)
        {
            Focus("main");
            _saved = null;
            throw new RefusedException(
                "The form was still being filled in when you submitted it. Nothing was saved: "
                    + "check it, and submit again."
            );
        }

        if (inBrowser?.HasPastedRows == true)
        {
            Focus("main");
            _saved = null;
            throw new RefusedException(
                "The paste box still holds rows. Add these assets or empty it, and submit again."
            );
        }

        if (_copiedFrom is { } id && !_form.IsEdited)
        {
            throw new RefusedException($"This form is still a copy of item {id}. Change it to make another item.");
        }
    }

    private async Task SaveAsync()
    {
        await CheckThatAllWasSeenAsync();
        _saved = null;
        _conflict = null;
        _form.DropUntouchedAssets(keepsCopy: _wantsMoreAssets);

        if (ShowErrors([]))
        {
            return;
        }

        if (_wantsMoreAssets)
        {
            _wantsMoreAssets = false;
            _form.AddAsset(copiesAll: _fillsNext);
            GoTo(EntryForm.Columns[0].At(_form.CurrentAsset));
            return;
        }

        try
        {
            var changes = await Prefill.WithoutUnchangedAsync(Actor, _assistant.ToSave());
            var alongside = await HoldAgainstProposalAsync(changes);
            var saved = await Items.SaveAsync(Actor, changes, _editing, _corrects?.Id, alongside, _repeats);
            if (!ShowErrors(saved.Problems))
            {
                await FinishAsync(saved);
            }
        }
        catch (ConflictException conflict)
        {
            _conflict = conflict.Current;
            Focus("main");
            throw;
        }
    }

    private async Task FinishAsync(SaveResult saved)
    {
        await _keeper.DiscardAsync();
        if (ItemId is not null)
        {
            Navigation.NavigateTo($"{Links.Item(saved.Item!.Item.Id)}?saved=1");
            return;
        }

        _saved = saved with { Problems = [.. _form.Notices.Union(saved.Problems)] };
        _corrects = null;
        _repeats = null;
        if (_form.Product.Channel != Channel.Acats)
        {
            await OpenDocumentAsync(0, _fillsNext ? _form.Transaction : null);
            return;
        }

        var next = _fillsNext ? _form.Transaction.CopyForEditing() : _form.Product.Start(Actor.Firm);
        next.Transfer.Reference = "";
        next.Assets.RemoveRange(0, Math.Max(0, next.Assets.Count - 1));
        Open(next, hidesSecrets: true, source: _fillsNext ? _assistant.Source : null);
        _copiedFrom = _fillsNext ? saved.Item!.Item.Id : null;
        if (_goesNext)
        {
            await GoToNextAsync(saved);
        }
    }

    private bool ShowErrors(IReadOnlyList<Problem> fromSave)
    {
        var first = _form.ShowErrors(fromSave);
        if (first is not null)
        {
            Focus(SelectorOf(first.Slot));
        }

        return first is not null;
    }

    private void GoTo(Slot slot)
    {
        _form.GoTo(slot);
        Focus(SelectorOf(slot));
    }

    private Task SaveInsteadAsync(ItemVersion? replacing)
    {
        _editing = replacing;
        _form.Transaction.Transfer.Reference = replacing is null ? "" : _form.Transaction.Transfer.Reference;
        return SubmitAsync(_form);
    }

    private Task ResetAsync() =>
        ActAsync(
            async () =>
            {
                var assets = _form.Transaction.Assets.Count(asset => !asset.IsBlank);
                if (
                    assets < 2
                    || await Browser.ConfirmAsync(
                        "Reset the form?",
                        $"It lists {assets} assets. Anything not yet submitted is lost.",
                        "Reset"
                    )
                )
                {
                    await _keeper.DiscardAsync();
                    await ReloadAsync();
                }
            },
            reloads: false
        );

    // An edit resumes from the version that it began on, so that a change made since is still noticed.
    private void Restore(OpenDraft offer)
    {
        _offers.Remove(offer);
        _editing = offer.Draft.ItemId is { } id ? new ItemVersion(id, offer.Draft.ItemVersion) : null;
        Open(
            offer.Transaction.CopyForEditing(),
            hidesSecrets: true,
            DraftKeeper.Resuming(Drafts, Actor, offer.Draft.Id, _editing)
        );
    }

    private Task DiscardAsync(OpenDraft offer) =>
        ActAsync(
            async () =>
            {
                await Drafts.DiscardAsync(Actor, offer.Draft.Id);
                _offers.Remove(offer);
            },
            reloads: false
        );
}

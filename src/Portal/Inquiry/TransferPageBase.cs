using Portal.Api;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Inquiry;

/// <summary>A page about one transfer.</summary>
public abstract class TransferPageBase : PortalPage
{
    private string? _revealed;

    [Parameter]
    public string Control { get; set; } = "";

    internal TransferFile File { get; private set; } = null!;

    internal bool MayReveal => Actor.May(Permission.Supervise) && _revealed != Navigation.Uri;

    [Inject]
    private protected Transfers Transfers { get; set; } = null!;

    private protected Transfer Transfer => File.Transfer;

    private protected override string[] Watches => [WriteLock.Inbox];

    internal Task RevealAsync() =>
        ActAsync(async () =>
        {
            await Transfers.RevealAsync(Actor, Control);
            _revealed = Navigation.Uri;
            StateHasChanged();
        });

    private protected override async Task LoadAsync() => File = await Transfers.GetAsync(Actor, Control);

    private protected Asset AssetOf(string sequence) =>
        File.Assets.Find(asset => asset.Sequence == sequence) ?? throw new NotFoundException("That asset");

    /// <summary>A run's value with its meaning, masked unless this page has been revealed.</summary>
    private protected string ValueOf(Record record, LayoutField run) =>
        run switch
        {
            { Field: { } field } when record.Layout.Runs(run).Length <= 1 => Display.Value(
                field,
                record.ValueOrBytes(run),
                Lists,
                _revealed == Navigation.Uri
            ),
            { Offset: 0 } when run.Field == AssetFields.Settling =>
                $"{record.ValueOrBytes(run)} - {Lists["settling-locations"].MeaningOf(record[run])}".TrimEnd(' ', '-'),
            _ => record.ValueOrBytes(run),
        };

    private protected static string? LinkOf(Record record, LayoutField run)
    {
        if (IsFirm(run))
        {
            return Links.Participant(record[run]);
        }

        if (run.Field == TransferFields.AssociatedControlNumber)
        {
            return Links.Transfer(record[run]);
        }

        // Of an ISIN's three runs, the identifier after the country is the link.
        var isSecurity = run.Field == OptionFields.Symbol || (run.Field == AssetFields.Isin && run.Offset == 2);
        return isSecurity ? Links.Security(record[run]) : null;
    }

    private protected IEnumerable<Fact> FactsOf(Record record, Func<LayoutField, bool> includes) =>
        record
            .Layout.Fields.Where(includes)
            .Select(run => new Fact(run.Label, ValueOf(record, run), LinkOf(record, run)) { IsFirm = IsFirm(run) });

    private protected static bool IsFirm(LayoutField run) => run == InputKeys.Submitter || Display.IsFirm(run.Field);
}

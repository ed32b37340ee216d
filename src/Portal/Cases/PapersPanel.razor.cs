using Portal.Api;
using Portal.Data.Papers;
using Portal.Data.Storage;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Cases;

/// <summary>The papers of a request or of a transfer, for a user who may key.</summary>
public sealed partial class PapersPanel
{
    private List<Paper> _papers = [];
    private PaperKind _kind;
    private string _statementDate = "";
    private long? _signing;
    private string _signer = "";
    private string _signedOn = "";
    private SigningMethod? _method;
    private long? _withdrawing;
    private string _reason = "";

    [Parameter]
    public long? ItemId { get; set; }

    [Parameter]
    public string? Control { get; set; }

    private protected override string[] Watches => [WriteLock.Entry];

    [Inject]
    private CasePapers Papers { get; set; } = null!;

    private PaperOwner Owner => new(ItemId, Control);

    private protected override async Task LoadAsync() => _papers = await Papers.ListAsync(Actor, Owner);

    private static DateOnly? ReadDate(string label, string text) =>
        text.Trim() == ""
            ? null
            : DateAttribute.Parse(text.Trim())
                ?? throw new RefusedException($"{label} must be a date, as MM-DD-CCYY. Nothing was saved.");

    private async Task AttachAsync(Uploaded file)
    {
        await using var content = file.Content;
        await ActAsync(async () =>
        {
            var date = _kind == PaperKind.Statement ? ReadDate("Statement date", _statementDate) : null;
            var paper = await Task.Run(() =>
                Papers.AttachAsync(Actor, Owner, new NewPaper(_kind, file.Name, content, date))
            );
            if (paper.Kind == PaperKind.SignedForm)
            {
                StartSigning(paper);
            }
        });
    }

    private void StartSigning(Paper paper)
    {
        _withdrawing = null;
        _signing = paper.Id;
        _signer = paper.SignedBy;
        _signedOn = MessageText.Date(paper.Date);
        _method = paper.Method;
    }

    private void AskWhoSigned(Paper paper)
    {
        StartSigning(paper);
        Focus("#signer");
    }

    private void KeepPaper()
    {
        _withdrawing = null;
        Refusal = null;
    }

    private void AskWhy(Paper paper)
    {
        _signing = null;
        _withdrawing = paper.Id;
        _reason = "";
        Focus("#withdrawal");
    }

    private Task SignAsync(Paper paper) =>
        ActAsync(async () =>
        {
            await Papers.RecordSignatureAsync(Actor, paper.Id, _signer, ReadDate("Signed on", _signedOn), _method);
            _signing = null;
        });

    private Task WithdrawAsync(Paper paper) => ActAsync(() => Papers.WithdrawAsync(Actor, paper.Id, _reason));
}

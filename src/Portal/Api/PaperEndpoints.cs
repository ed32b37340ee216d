using System.ComponentModel;
using Portal.Data.Papers;
using Portal.Validation.Fields;

namespace Portal.Api;

internal sealed record PaperView(
    long Id,
    PaperKind Kind,
    string Name,
    string MediaType,
    long Length,
    string Sha256,
    string AddedBy,
    DateTimeOffset AddedAt,
    [property: Description("The day on which it was signed, or that a statement is of.")] DateOnly? Date,
    string? SignedBy,
    SigningMethod? Method,
    DateTimeOffset? WithdrawnAt,
    [property: Description("Who withdrew it, and why.")] string? Withdrawal
)
{
    public static PaperView Of(Paper paper) =>
        new(
            paper.Id,
            paper.Kind,
            paper.FileName,
            paper.MediaType,
            paper.Length,
            paper.Sha256,
            paper.AddedBy,
            paper.AddedAt.AsUtc(),
            paper.Date,
            paper.SignedBy.OrNull(),
            paper.Method,
            paper.WithdrawnAt?.AsUtc(),
            paper.Withdrawal.OrNull()
        );
}

internal sealed record SignedFormRuleView(MissingForm Rule);

internal static class PaperEndpoints
{
    private static readonly Parameter Kind = Parameter.Choice<PaperKind>("kind", "What the paper is. Required.");
    private static readonly Parameter Name = Parameter.Text(
        "name",
        255,
        "Shown beside it. It must hold no tax id, as addresses are logged."
    );
    private static readonly Parameter Date = Parameter.Date("date", "The day that a statement is of.");
    private static readonly Parameter SignedBy = Parameter.Text(
        "signedBy",
        Paper.LongestSigner,
        "Who signed. Required."
    );
    private static readonly Parameter SignedOn = Parameter.Date("signedOn", "Required.");
    private static readonly Parameter Method = Parameter.Choice<SigningMethod>("method", "Required.");
    private static readonly Parameter Reason = Parameter.Text(
        "reason",
        Paper.LongestReason,
        "Why it is withdrawn. Required."
    );
    private static readonly Parameter Rule = Parameter.Choice<MissingForm>(
        "rule",
        "What sending does with a request that lacks its signed form. Required."
    );

    public static void MapPapers(this RouteGroupBuilder group)
    {
        const string OfRequest = "/transactions/{id:long}/papers";
        const string OfTransfer = TransferEndpoints.OfOne + "/papers";
        var upload = new EndpointParameters([Kind, Name, Date]) { TakesFile = true };
        group
            .MapPost(OfRequest, (long id, ApiCall call, CasePapers papers, Submissions submissions) =>
                AttachAsync(new PaperOwner(ItemId: id), call, papers, submissions)
            )
            .WithName("attachPaperToRequest")
            .WithSummary("Attach a PDF, JPEG or PNG to a transaction that opens a transfer")
            .WithMetadata(upload)
            .Produces<PaperView>(StatusCodes.Status201Created);
        group
            .MapPost(OfTransfer, (string controlNumber, ApiCall call, CasePapers papers, Submissions submissions) =>
                AttachAsync(new PaperOwner(ControlNumber: controlNumber), call, papers, submissions)
            )
            .WithName("attachPaperToTransfer")
            .WithSummary("Attach a PDF, JPEG or PNG to a transfer")
            .WithMetadata(upload)
            .Produces<PaperView>(StatusCodes.Status201Created);
        group
            .MapGet(OfRequest, (long id, ApiCall call, CasePapers papers) =>
                ListAsync(new PaperOwner(ItemId: id), call, papers)
            )
            .WithName("listPapersOfRequest")
            .WithSummary("List a transaction's papers");
        group
            .MapGet(OfTransfer, (string controlNumber, ApiCall call, CasePapers papers) =>
                ListAsync(new PaperOwner(ControlNumber: controlNumber), call, papers)
            )
            .WithName("listPapersOfTransfer")
            .WithSummary("List a transfer's papers, with those of its request");
        group
            .MapGet("/papers/{id:long}", OpenAsync)
            .WithName("getPaper")
            .WithSummary("Read a paper's file, which is audited");
        group
            .MapPut("/papers/{id:long}/signature", SignAsync)
            .WithName("recordSignature")
            .WithSummary("Record who signed a form, when and how")
            .WithMetadata(new EndpointParameters([SignedBy, SignedOn, Method], InBody: true));
        group
            .MapPut("/papers/{id:long}/withdrawal", WithdrawAsync)
            .WithName("withdrawPaper")
            .WithSummary("Withdraw a wrong paper, which stays in the case")
            .WithMetadata(new EndpointParameters([Reason], InBody: true));
        group
            .MapGet("/papers/rule", GetRuleAsync)
            .WithName("getSignedFormRule")
            .WithSummary("Read what sending does with a request that lacks its signed form");
        group
            .MapPut("/papers/rule", SetRuleAsync)
            .WithName("setSignedFormRule")
            .WithSummary("Set what sending does with a request that lacks its signed form")
            .WithMetadata(new EndpointParameters([Rule], InBody: true));
    }

    private static async Task<IResult> AttachAsync(
        PaperOwner owner,
        ApiCall call,
        CasePapers papers,
        Submissions submissions
    )
    {
        call.Actor.Demand(Permission.Enter);
        var kind = Enum.Parse<PaperKind>(call.Required(Kind), ignoreCase: true);
        await using var content = await call.ReadFileAsync(CasePapers.MostMegabytes);
        var paper = new NewPaper(kind, call[Name] ?? "Unnamed file", content, call.Date(Date));
        return call.Created(
            await submissions.OnceAsync(await call.KeyOfAsync(content), keep =>
                papers.AttachAsync(call.Actor, owner, paper, (work, made) =>
                    keep(work, call.Describe($"papers/{made.Id}", PaperView.Of(made)))
                )
            )
        );
    }

    private static async Task<Listing<PaperView>> ListAsync(PaperOwner owner, ApiCall call, CasePapers papers) =>
        new((await papers.ListAsync(call.Actor, owner)).ConvertAll(PaperView.Of), NextPage: null);

    private static async Task<IResult> OpenAsync(long id, ApiCall call, CasePapers papers)
    {
        var (paper, content) = await papers.OpenAsync(call.Actor, id);
        return Results.Stream(content, paper.MediaType, paper.StoredName);
    }

    private static async Task<PaperView> SignAsync(long id, ApiCall call, CasePapers papers)
    {
        var date = DateAttribute.Parse(call.Required(SignedOn));
        var method = Enum.Parse<SigningMethod>(call.Required(Method), ignoreCase: true);
        return PaperView.Of(await papers.RecordSignatureAsync(call.Actor, id, call.Required(SignedBy), date, method));
    }

    private static async Task<PaperView> WithdrawAsync(long id, ApiCall call, CasePapers papers) =>
        PaperView.Of(await papers.WithdrawAsync(call.Actor, id, call.Required(Reason)));

    private static async Task<SignedFormRuleView> GetRuleAsync(ApiCall call, SignedFormRule rule) =>
        new(await rule.GetAsync(call.Actor));

    private static async Task<SignedFormRuleView> SetRuleAsync(ApiCall call, SignedFormRule rule)
    {
        await rule.SetAsync(call.Actor, Enum.Parse<MissingForm>(call.Required(Rule), ignoreCase: true));
        return await GetRuleAsync(call, rule);
    }
}

using System.Text;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Papers;
using Portal.Data.Proposals;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.Cases;

internal enum CustomerChoice
{
    Sell,
    Leave,
    SendToCustomer,
}

/// <summary>Writes to a customer about assets that cannot move, and keeps the letter and the answers.</summary>
internal sealed class Letters(
    Store store,
    Transfers transfers,
    Proposer proposer,
    BookReader books,
    CasePapers papers,
    FirmNames firmNames,
    BusinessClock clock,
    PortalSettings settings
)
{
    private DateOnly AnswerBy => clock.Schedule.AddBusinessDays(clock.Now.Day(), settings.Periods.CustomerAnswerDays);

    public async Task<List<LetterAsset>> AssetsAsync(Actor actor, TransferFile file)
    {
        actor.Demand(Permission.Read);
        return LetterAsset.AllOf(file, await proposer.FindAsync(actor, file.Transfer.ControlNumber));
    }

    public async Task<string> TemplateAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var own = await store.ReadAsync(db => RuntimeSettings.GetAsync(db, NameOfTemplate(actor)));
        return string.IsNullOrWhiteSpace(own) ? LetterTemplate.Standard : own;
    }

    /// <param name="template">Blank for the standard one.</param>
    public Task SetTemplateAsync(Actor actor, string template)
    {
        actor.Demand(Permission.ManageFirm);
        template = template.ReplaceLineEndings("\n").Replace("\0", "", StringComparison.Ordinal).Trim();
        if (template != "" && LetterTemplate.FaultOf(template) is { } fault)
        {
            throw new RefusedException($"{fault} Nothing was saved.");
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await RuntimeSettings.SetAsync(work.Db, NameOfTemplate(actor), template);
            work.AuditAdministration([actor.Firm], "Changed the template of the letter to a customer.");
        });
    }

    public async Task<string> ComposeAsync(Actor actor, string control, IEnumerable<LetterAsset> assets)
    {
        actor.Demand(Permission.Enter);
        var file = await transfers.GetAsync(actor, control);
        var (transfer, record, _, _) = file;
        var type = record[TransferFields.AccountType];
        await firmNames.RefreshAsync();
        string NameOf(string firm) => firmNames.Of(firm) ?? $"firm {firm}";

        return LetterTemplate.Fill(
            await TemplateAsync(actor),
            new Dictionary<string, string>
            {
                ["{firm}"] = NameOf(actor.Firm),
                ["{date}"] = MessageText.Date(clock.Now.Day()),
                ["{customer}"] = transfer.CustomerName,
                ["{address}"] = await AddressAsync(actor, file),
                ["{account}"] = transfer.OwnAccount,
                ["{deliverer}"] = NameOf(transfer.Deliverer),
                ["{receiver}"] = NameOf(transfer.Receiver),
                ["{assets}"] = string.Join('\n', assets.Select(LineOf)),
                [LetterTemplate.Choices] = string.Join(
                    "\n\n",
                    assets.Select(asset => $"{LineOf(asset)}\n{LetterTemplate.Boxes}")
                ),
                ["{answerBy}"] = MessageText.Date(AnswerBy),
                ["{taxWarning}"] =
                    AccountTypes.IsPlan(type) || AccountTypes.IsNewerPlan(type) ? LetterTemplate.TaxWarning : "",
                ["{control}"] = control,
            }
        );
    }

    /// <summary>Keeps the text among the papers, and waits in the queue for an answer about each asset.</summary>
    public Task RecordAsync(Actor actor, string control, string text, IReadOnlyList<LetterAsset> assets)
    {
        actor.Demand(Permission.Enter);
        if (assets.Count == 0)
        {
            throw new RefusedException("Choose at least one asset.");
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var waiting = await Questions(work.Db, actor, control).Where(task => task.ClosedOn == null).ToListAsync();
            var questions = assets.Select(asset => QuestionAbout(actor, control, asset)).ToList();
            await LetterLinks.WrittenAsync(work, control, questions, clock.Now.Day());

            // A reminder asks nothing new.
            work.Db.AddRange(
                questions.Where(question =>
                    !waiting.Exists(task =>
                        task.Security == question.Security && task.Description == question.Description
                    )
                )
            );
            using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
            await papers.StoreAsync(
                work,
                new Paper
                {
                    Participant = actor.Firm,
                    ControlNumber = control,
                    Kind = PaperKind.Letter,
                    FileName = "Letter to the customer",
                    MediaType = MediaTypes.Text,
                    Date = clock.Now.Day(),
                },
                content
            );
        });
    }

    /// <summary>The letters that were recorded as sent and have not been withdrawn, the latest first.</summary>
    public async Task<List<Paper>> SentAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Enter);
        var all = await papers.ListAsync(actor, new PaperOwner(ControlNumber: control));
        return [.. all.Where(paper => paper is { MediaType: MediaTypes.Text, WithdrawnAt: null }).Reverse()];
    }

    public async Task<string> ReadAsync(Actor actor, long paperId)
    {
        var (_, content) = await papers.OpenAsync(actor, paperId);
        using var reader = new StreamReader(content);
        return await reader.ReadToEndAsync();
    }

    public Task<List<CaseTask>> QuestionsAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db => Questions(db, actor, control).OrderBy(task => task.Id).ToListAsync());
    }

    public Task RecordAnswerAsync(Actor actor, CaseTask question, CustomerChoice choice)
    {
        actor.Demand(Permission.Enter);
        var answer = choice switch
        {
            CustomerChoice.Sell => "Sell it",
            CustomerChoice.Leave => "Leave it at the old firm",
            _ => "Send it to the customer",
        };
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var task = await Questions(work.Db, actor, question.ControlNumber)
                .AsTracking()
                .SingleOrDefaultAsync(row => row.Id == question.Id && row.ClosedOn == null)
                ?? throw new RefusedException("Someone has recorded an answer to that already.");
            task.Close(clock.Now.Day(), $"{answer}. Recorded by {actor.Name}.");
            work.Audit(
                AuditAction.Note,
                $"The customer's answer about {task.Description}: {answer}.",
                controlNumber: task.ControlNumber
            );
        });
    }

    /// <summary>For one that was recorded wrongly. The queue waits for the answer again.</summary>
    public Task WithdrawAnswerAsync(Actor actor, CaseTask question)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var task = await Questions(work.Db, actor, question.ControlNumber)
                .AsTracking()
                .SingleOrDefaultAsync(row => row.Id == question.Id && row.Closing == question.Closing)
                ?? throw new RefusedException("Someone has changed that answer already.");
            work.Audit(
                AuditAction.Note,
                $"Withdrew the customer's answer about {task.Description}.",
                controlNumber: task.ControlNumber
            );
            task.ClosedOn = null;
            task.Closing = "";
        });
    }

    public async Task<bool> HasAddressAsync(Actor actor, TransferFile file)
    {
        actor.Demand(Permission.Enter);
        return await AddressAsync(actor, file) != "";
    }

    private static string NameOfTemplate(Actor actor) => "letter-template:" + actor.Firm;

    private static IQueryable<CaseTask> Questions(PortalDb db, Actor actor, string control) =>
        db.CaseTasks.Where(task =>
            task.Participant == actor.Firm && task.ControlNumber == control && task.Kind == CaseTaskKind.CustomerAnswer
        );

    private static string LineOf(LetterAsset asset)
    {
        string[] parts =
        [
            asset.Description,
            asset.Security,
            asset.Quantity is null ? asset.Amount : $"quantity {MessageText.Decimal(asset.Quantity)}",
        ];
        return "  - " + string.Join(", ", parts.Where(part => part != ""));
    }

    private static string AddressOf(BookRow row)
    {
        string[] lines =
        [
            row[BookColumns.Address1],
            row[BookColumns.Address2],
            $"{row[BookColumns.City]} {row[BookColumns.AddressState]} {row[BookColumns.Zip]}".Trim(),
        ];
        return string.Join('\n', lines.Where(line => line != ""));
    }

    private async Task<string> AddressAsync(Actor actor, TransferFile file)
    {
        var account = await books.AccountAsync(actor, file.Transfer.OwnAccount);
        return account?.IsHeldBy(file.Record[TransferFields.PrimaryTaxId]) == true ? AddressOf(account.Row) : "";
    }

    private CaseTask QuestionAbout(Actor actor, string control, LetterAsset asset) =>
        new()
        {
            Participant = actor.Firm,
            ControlNumber = control,
            Kind = CaseTaskKind.CustomerAnswer,
            Security = asset.Security,
            Description = MessageText.Within(
                asset.Description == "" ? asset.Security : asset.Description,
                CaseTask.LongestDescription
            ),
            OpenedOn = clock.Now.Day(),
            DueOn = AnswerBy,
        };
}

using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

/// <summary>Turns proposals into pending items, and records when a person departs from one.</summary>
internal sealed class ProposalAnswers(
    Store store,
    Proposer proposer,
    Items items,
    BusinessClock clock,
    PortalSettings settings
)
{
    private const int LongestReason = 500;

    /// <summary>
    /// Whether the input is another answer than the proposal's. Its comments and its reference do not count.
    /// </summary>
    public static bool Departs(Proposal proposal, Transaction input)
    {
        static Transaction Bare(Transaction given)
        {
            var copy = given.Copy();
            copy.Transfer.Reference = "";
            copy.Transfer.Comments = "";
            copy.Assets.ForEach(asset => asset.Comments = "");
            return copy;
        }

        bool IsSame(Transaction proposed) =>
            proposed.Product == input.Product && Differences.Between(Bare(proposed), Bare(input)).Count == 0;

        // The demo books cannot know the accounts that people make up to try the portal.
        var isMadeUp = proposal is { Account: null, Loads: [{ IsDemo: true }, ..] };
        if (proposal.Action == ProposedAction.NeedsPerson)
        {
            // A reject moves nothing, whatever the doubt was.
            return !isMadeUp && input.Product != Catalog.RejectTransfer;
        }

        return !isMadeUp && !proposal.Transactions.Exists(IsSame);
    }

    /// <exception cref="RefusedException">It is blank, or too long.</exception>
    public static string DescribeDeparture(Proposal proposal, string reason)
    {
        reason = Masks.InText(reason.Trim());
        if (reason.Length is 0 or > LongestReason)
        {
            throw new RefusedException(
                $"{proposal.Departure} Say why, in up to {LongestReason} characters. Nothing was saved."
            );
        }

        return $"{proposal.Departure} Reason: {reason}";
    }

    /// <param name="version">Of the proposal as it was shown; null takes it as it now stands.</param>
    /// <param name="alongside">Commits or fails with the items.</param>
    public async Task<List<OpenItem>> AcceptAsync(
        Actor actor,
        string control,
        string? version,
        Func<UnitOfWork, List<OpenItem>, Task>? alongside = null
    )
    {
        actor.Demand(Permission.Enter);
        var proposal = await proposer.FindAsync(actor, control)
            ?? throw new NotFoundException("A proposal for that transfer");
        if (proposal.AnsweredBy is { } item)
        {
            throw new RefusedException($"Item {item} answers this transfer already. Nothing more was keyed.");
        }

        if ((version ?? proposal.Version) != proposal.Version)
        {
            throw Changed(control);
        }

        if (proposal.Action == ProposedAction.NeedsPerson)
        {
            throw new RefusedException("This one needs a person, and has nothing to accept.");
        }

        return await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var made = await KeyAsync(work, [proposal]);
            await (alongside?.Invoke(work, made) ?? Task.CompletedTask);
            return made;
        });
    }

    /// <summary>Accepts all of them as they were shown or, if any has changed, none.</summary>
    public async Task AcceptCleanAsync(Actor actor, IReadOnlyList<Proposal> shown)
    {
        actor.Demand(Permission.Enter);
        var current = await proposer.ListAsync(actor, shown.Select(each => each.Transfer.ControlNumber));
        var clean = current
            .Where(each => each.IsClean)
            .Select(each => (each.Transfer.ControlNumber, each.Version))
            .ToHashSet();
        if (shown.FirstOrDefault(each => !clean.Contains((each.Transfer.ControlNumber, each.Version))) is { } changed)
        {
            throw Changed(changed.Transfer.ControlNumber);
        }

        await store.WriteAsync(actor, WriteLock.Entry, work => KeyAsync(work, current));
    }

    /// <summary>Records, in the caller's transaction, how an item stands to the proposal for its transfer.</summary>
    /// <param name="departure">Blank if it does not depart from it.</param>
    public async Task RecordAsync(UnitOfWork work, Proposal proposal, OpenItem saved, string departure)
    {
        var id = saved.Item.Id;
        await work.Db.ProposalAnswers.Where(row => row.ItemId == id).ExecuteDeleteAsync();
        await work
            .Db.CaseTasks.Where(task =>
                task.Participant == work.Actor.Firm
                && task.ControlNumber == proposal.Transfer.ControlNumber
                && task.ItemId == id
                && task.Kind == CaseTaskKind.SellFraction
            )
            .ExecuteDeleteAsync();
        Record(work, proposal, saved, departure);
        if (departure != "")
        {
            work.Audit(AuditAction.Note, departure, id, controlNumber: proposal.Transfer.ControlNumber);
        }
    }

    private static RefusedException Changed(string control) =>
        new(
            $"The books or transfer {control} have changed since the proposal was shown. "
                + "Nothing was keyed; look at it again."
        );

    // The proposals were worked out a moment ago, outside the write lock.
    private static async Task RefuseChangedAsync(UnitOfWork work, List<Proposal> proposals)
    {
        var firm = work.Actor.Firm;
        var controls = proposals.Select(each => each.Transfer.ControlNumber).ToArray();
        var books = FirmBooks.VersionOf(await BookReader.CurrentAsync(work.Db, firm));
        var answers = await ProposalFacts.AnswersAsync(work.Db, firm, controls);
        var revisions = await work
            .Db.Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .Select(row => new { row.ControlNumber, row.Revision })
            .ToDictionaryAsync(row => row.ControlNumber, row => row.Revision);
        foreach (var proposal in proposals)
        {
            var control = proposal.Transfer.ControlNumber;
            if (
                books != FirmBooks.VersionOf(proposal.Loads)
                || revisions[control] != proposal.Transfer.Revision
                || answers.ContainsKey(control)
            )
            {
                throw Changed(control);
            }
        }
    }

    private async Task<List<OpenItem>> KeyAsync(UnitOfWork work, List<Proposal> proposals)
    {
        await RefuseChangedAsync(work, proposals);
        var inputs = proposals
            .SelectMany(
                proposal => proposal.Transactions,
                (proposal, input) => (Proposal: proposal, Input: input.Copy())
            )
            .ToList();
        var made = await items.AddAsync(work, inputs.ConvertAll(each => each.Input));
        foreach (var ((proposal, _), saved) in inputs.Zip(made))
        {
            Record(work, proposal, saved, departure: "");
            work.Audit(
                AuditAction.Note,
                $"Accepted the proposal: {proposal.Summary}. {string.Join(' ', proposal.Reasons)}",
                saved.Item.Id,
                controlNumber: proposal.Transfer.ControlNumber
            );
        }

        return made;
    }

    private void Record(UnitOfWork work, Proposal proposal, OpenItem saved, string departure)
    {
        var transfer = proposal.Transfer;
        work.Db.Add(
            new ProposalAnswer
            {
                ItemId = saved.Item.Id,
                Participant = transfer.Participant,
                ControlNumber = transfer.ControlNumber,
                Revision = transfer.Revision,
                Substance = proposal.Substance,
                Departure = departure,
            }
        );
        if (saved.Transaction.Product != Catalog.AddAsset)
        {
            return;
        }

        // A person who has keyed a fraction after all leaves none to sell.
        var keyedWithFraction = saved
            .Transaction.Assets.Where(asset => asset.Quantity.Contains('.', StringComparison.Ordinal))
            .Select(SecurityKeys.Of);
        var today = clock.NextCycle.Date;
        foreach (var fraction in proposal.Fractions.Where(each => !keyedWithFraction.Contains(each.Key)))
        {
            work.Db.Add(
                new CaseTask
                {
                    Participant = transfer.Participant,
                    ControlNumber = transfer.ControlNumber,
                    Kind = CaseTaskKind.SellFraction,
                    ItemId = saved.Item.Id,
                    IsOnBooks = true,
                    Security = fraction.Security,
                    Description = MessageText.Within(fraction.Name, CaseTask.LongestDescription),
                    Quantity = Math.Round(fraction.Quantity!.Value, CaseTask.MostPlaces),
                    Amount = Math.Round(fraction.Value, CaseTask.MostPlaces),
                    Currency = fraction.Currency,
                    OpenedOn = today,
                    DueOn = clock.Schedule.AddBusinessDays(today, settings.Periods.ForwardDays),
                }
            );
        }
    }
}

namespace Portal.Data.Cases;

/// <summary>A task in words.</summary>
internal static class TaskText
{
    public static string Describe(CaseTask task) =>
        task.Kind switch
        {
            CaseTaskKind.SellFraction =>
                $"Sell {task.What}, worth about {task.Currency} {MessageText.Decimal(task.Amount, 2)}. "
                    + "Once the transfer has settled, forward the cash as a Residual Credit with reason 03.",
            CaseTaskKind.CustomerAnswer =>
                $"Asked on {MessageText.Date(task.OpenedOn)} what is to become of {task.Description}.",
            CaseTaskKind.LetterDue =>
                $"{task.Description} cannot be delivered. Ask the customer what is to become of it.",
            CaseTaskKind.Arrival when task.FirstSize > task.Size =>
                $"{task.What} is a part of what came into the account after it was delivered.{NoteOf(task)}",
            CaseTaskKind.Arrival => $"{task.What} came into the account after it was delivered.{NoteOf(task)}",
            CaseTaskKind.StillHeld when task.Sequence == "" =>
                $"{task.What} was forwarded, and is still on your books. "
                    + "Book it out or, if it has come in since, press \"It is new\" on the Reconciliation page.",
            CaseTaskKind.StillHeld when task is { IsCash: true, Size: > 0 } =>
                $"{task.What} is on your books, and is taken to be cash that was delivered. "
                    + "Book it out or, if it has come in since, press \"It is new\" on the Reconciliation page.",
            CaseTaskKind.StillHeld => $"{task.What} was delivered, and is still on your books. "
                + "Deliver it, book it out, or undo its transfer.",
            _ =>
                $"{task.What} was received, and is missing from your books. Book it, or have the deliverer deliver it.",
        };

    private static string NoteOf(CaseTask arrival) =>
        arrival switch
        {
            { MayRepeat: true } =>
                " It may be what was delivered or forwarded before, so it is not offered until you say that it is new.",
            { IsProceeds: true } => " It is taken to be the cash for the fraction that was sold.",
            _ => "",
        };
}

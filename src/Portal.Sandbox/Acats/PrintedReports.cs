using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox.Acats;

/// <summary>
/// The four printed reports, made from the records of the data files. Their form is the sandbox's own, and shows no tax
/// id.
/// </summary>
internal sealed class PrintedReports(CycleContext context)
{
    public void OfCycle() =>
        Print("MulticycleReport", "MULTI CYCLE TRANSACTIONS", OutputKind.Multicycle, (_, _) => true);

    public void OfEvening()
    {
        Print("EndOfDayReport", "POSITION AT THE END OF THE DAY", OutputKind.Position, (_, _) => true);
        Print("SettlementReport", "TRANSFERS SETTLING", OutputKind.Settlement, (_, _) => true);
        Print("ReceiveInstructionsReport", "ASSETS TO RECEIVE", OutputKind.Settlement, (firm, record) =>
            record.Type == RecordType.Asset && record.Body.Receiver == firm
        );
    }

    private static string Row(params string[] cells)
    {
        int[] widths = [14, 3, 5, 4, 4, 4, 3, 12, 7, 28, 17, 17];
        return " " + string.Join(' ', cells.Zip(widths, Fit)).TrimEnd();
    }

    private static string Row(OutputRecord record)
    {
        var body = record.Body;
        var result = record.Action switch
        {
            null => "",
            SystemAction.Rejected => "R" + record.SystemReject,
            SystemAction.Modified => "MOD",
            SystemAction.AcceptedWithError => "ERR",
            _ => "ACC",
        };
        return Row(
            record.ControlNumber,
            body[TransferFields.Type],
            $"{record.Type} {(record.Action is null ? "" : body[InputKeys.Action])}",
            body.Receiver,
            body.Deliverer,
            record.Status.Code,
            result,
            body[AssetFields.Isin],
            body[AssetFields.Settling],
            body[TransferFields.CustomerName] + body[AssetFields.Description],
            Figure(body[AssetFields.Quantity], 4),
            Figure(body[AssetFields.Amount], 2)
        );
    }

    private static string Fit(string cell, int width)
    {
        const int FigureWidth = 17;
        if (cell.Length > width)
        {
            return cell[..(width - 1)] + "~";
        }

        return width == FigureWidth ? cell.PadLeft(width) : cell.PadRight(width);
    }

    private static string Figure(string value, int places) =>
        MessageText.Decimal(Validation.Fields.NumberAttribute.Parse(value), places) is { Length: > 0 and <= 17 } grouped
            ? grouped
            : value;

    private void Print(
        string file,
        string title,
        OutputKind source,
        Func<ParticipantNumber, OutputRecord, bool> includes
    )
    {
        foreach (var (firm, texts) in context.Gathered(source))
        {
            var rows = texts
                .Select(text => OutputRecord.Read(context.Layouts, new Line(0, text)))
                .Where(record => includes(firm, record))
                .Select(Row)
                .ToList();
            string[] heading =
            [
                $"1ACATS SANDBOX - {title} - NOT FROM NSCC",
                $" FIRM {firm} {MasterFiles.Member(firm)?.Name}   DATE {MessageText.Date(context.Date)}   CYCLE "
                    + $"{MessageText.Padded(context.Cycle.Number, 2)}",
                "0"
                    + Row(
                        "CONTROL NUMBER",
                        "TYP",
                        "INPUT",
                        "RCVR",
                        "DLVR",
                        "STAT",
                        "RES",
                        "ISIN",
                        "SETTLES",
                        "CUSTOMER OR ASSET",
                        "QUANTITY",
                        "AMOUNT"
                    )[1..],
            ];
            foreach (
                var line in rows.Count == 0
                    ? []
                    : heading.Concat(rows).Append($"0{MessageText.Count(rows.Count, "LINE", "LINES")}")
            )
            {
                context.Send(firm, file, line);
            }
        }
    }
}

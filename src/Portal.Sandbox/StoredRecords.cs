using Portal.Validation.Codes;

namespace Portal.Sandbox;

/// <summary>
/// Rewrites the records that the sandbox remembers when a layout is overridden. It repeats them in every position
/// file, which the portal reads by the new layouts.
/// </summary>
internal static class StoredRecords
{
    /// <summary>Gives whether the state has changed.</summary>
    public static bool Follow(SandboxState state, LayoutSet layouts)
    {
        var before = state.OwnLayouts;
        if (before?.Count == layouts.OwnFiles.Count && !before.Except(layouts.OwnFiles).Any())
        {
            return false;
        }

        state.OwnLayouts = layouts.OwnFiles.ToDictionary();
        if (before is null)
        {
            return true;
        }

        var earlier = LayoutSet.From(before);
        foreach (var transfer in state.Transfers.Values)
        {
            Rewrite(transfer, earlier, layouts);
        }

        // Each of these has been in a cycle's file already.
        state.DayRecords = [];
        return true;
    }

    private static void Rewrite(Transfer transfer, LayoutSet from, LayoutSet to)
    {
        try
        {
            transfer.Record = Rewrite(transfer.Record, from, to);
            foreach (var asset in transfer.Assets)
            {
                asset.Record = Rewrite(asset.Record, from, to);
                asset.Registration = asset.Registration is null ? null : Rewrite(asset.Registration, from, to);
            }
        }
        catch (FitException) when (transfer.IsClosed || transfer.OnlyFor is not null)
        {
            // It has ended, or was rejected for that very value.
        }
        catch (FitException misfit)
        {
            throw new SandboxException(
                $"The sandbox's transfer {transfer.ControlNumber} does not fit the new layouts. {misfit.Message} "
                    + "Take the override back until it has ended, or start the sandbox in an empty folder."
            );
        }
    }

    private static string Rewrite(string text, LayoutSet from, LayoutSet to)
    {
        if (from.Recognize(text) is not { } old)
        {
            return text;
        }

        var payables = old.Layout.Length > from[old.Layout.Name].Length ? old.Layout.All[^1].Index + 1 : 0;
        var isWithPayables = old.RecordType == RecordType.FundRegistration && payables > 0;
        var layout = (isWithPayables ? to.Registration(payables) : to[old.Layout.Name]).For(key =>
            old[new FieldKey(key)]
        );
        return Record.Write(layout, old, ValueOf).With((InputKeys.Length, layout.Length)).Text;
    }

    private static string ValueOf(LayoutField wanted, Record old) =>
        old.Join([.. old.Layout.Fields.Where(field => field.Key == wanted.Key && field.Index == wanted.Index)]);
}

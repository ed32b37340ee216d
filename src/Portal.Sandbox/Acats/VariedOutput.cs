using Portal.DataTrak.FixedForm;
using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Sandbox.Acats;

/// <summary>
/// Writes output as other systems have been seen to. A transfer's control number chooses its way, so that a record
/// and its copy in the end-of-day file stay alike.
/// </summary>
internal sealed class VariedOutput(LayoutSet layouts)
{
    private const string AddedFields = "NEW1";

    private enum Way
    {
        Longer,
        FixedForm,
        Points,
    }

    /// <summary>
    /// The 80-byte records go first, in a file of their own, which has an envelope only in an odd cycle.
    /// </summary>
    public IEnumerable<IEnumerable<string>> FilesOf(OutputHeader header, List<string> records)
    {
        var varied = records.Select(text => Vary(OutputRecord.Read(layouts, new Line(0, text)))).ToList();
        var fixedForm = varied.Where(GoesInFixedForm).SelectMany(ToLines).ToList();
        if (fixedForm.Count > 0)
        {
            var enveloped = header
                .Around(layouts, fixedForm, fixedForm.Count)
                .Select(line => line.PadRight(Layout.LineLength));
            yield return header.Cycle % 2 == 1 ? enveloped : fixedForm;
        }

        var variable = varied.Where(record => !GoesInFixedForm(record)).Select(ToText).ToList();
        if (variable.Count > 0)
        {
            yield return header.Around(layouts, variable, variable.Count);
        }
    }

    private static Way WayOf(OutputRecord record) => (Way)(record.ControlNumber.Code.LastOrDefault() % 3);

    private static bool GoesInFixedForm(OutputRecord record) =>
        WayOf(record) == Way.FixedForm
        && record.Type.IsOneOf(RecordType.Transfer, RecordType.Asset)
        && record.Action is not (null or SystemAction.Rejected);

    // A rejected record comes back as it was sent.
    private static OutputRecord Vary(OutputRecord record)
    {
        if (record.Action == SystemAction.Rejected)
        {
            return record;
        }

        var body = record.Type == RecordType.Asset ? VaryAsset(record.Body, WayOf(record)) : record.Body;
        if (WayOf(record) == Way.Longer)
        {
            var longer = body with { Text = body.Text.PadRight(body.Layout.Length) + AddedFields };
            body = longer.With((InputKeys.Length, longer.Text.Length));
        }

        return record with
        {
            Body = body,
        };
    }

    private static Record VaryAsset(Record asset, Way way)
    {
        if (asset.Settling.Location.IsCash)
        {
            asset = asset.With(
                (AssetFields.Quantity, "0"),
                (AssetFields.Position, ""),
                (AssetFields.BearerBond, ""),
                (AssetFields.WhenIssued, "")
            );
        }

        if (MasterFiles.IsAutomatic(asset.Submitter))
        {
            // No list has this code.
            asset = asset.With((FundFields.ShareAging, "9"));
        }

        return VaryNumber(VaryNumber(asset, AssetFields.Quantity, way), AssetFields.Amount, way);
    }

    /// <summary>With no mark if it is whole, and otherwise with no more places than it needs.</summary>
    private static Record VaryNumber(Record asset, FieldKey key, Way way)
    {
        var run = asset.Layout.Runs(key)[0];
        if (asset.Value(run) is not { Length: > 0 } value)
        {
            return asset;
        }

        var figure = (way == Way.Points ? value : value.Replace('.', ',')).PadLeft(run.Length, '0');
        return asset with { Text = asset.Text[..run.Start] + figure + asset.Text[run.End..] };
    }

    private static string ToText(OutputRecord record)
    {
        var prefix = record.Prefix with { Text = record.Prefix.Text[..record.Prefix.Layout.Length] };
        return OutputRecord.Join(prefix, record.Type, record.Body.Text);
    }

    private IEnumerable<string> ToLines(OutputRecord record)
    {
        var (prefix, body) = record;
        string[] names =
        [
            FixedRecords.OutputPrefix,
            FixedRecords.Prefix + record.Type,
            FixedRecords.Prefix + body.Layout.Name,
        ];
        var text = string.Concat(
            names
                .Distinct()
                .Select(name => Record.Write(layouts[name].For(key => body[new FieldKey(key)])))
                .Select(lines => body.CopyInto(prefix.CopyInto(lines)).Text)
        );
        var count = text.Length / Layout.LineLength;
        for (var logical = 1; logical <= count; logical++)
        {
            var physical = logical == count ? 90 + (logical % 10) : logical;
            var rest = text.Substring(((logical - 1) * Layout.LineLength) + 6, Layout.LineLength - 6);
            yield return $"{prefix.Text[..2]}{MessageText.Padded(physical, 2)}{MessageText.Padded(logical, 2)}{rest}";
        }
    }
}

using System.Text.RegularExpressions;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Ui;

/// <summary>Stored values as pages show them.</summary>
internal static partial class Display
{
    public static string Time(DateTime? utc) => utc is { } given ? Eastern.Format(Eastern.FromUtc(given)) : "";

    /// <summary>AcceptedWithError as "Accepted with error".</summary>
    public static string Label(Enum value) =>
        InnerCapital().Replace(value.ToString(), match => " " + match.Value.ToLowerInvariant());

    /// <summary>A code with its meaning, and a sensitive value masked.</summary>
    public static string Value(Field field, string value, CodeLists lists, bool reveals = false)
    {
        if (field.CodeList is { } list)
        {
            return lists[list].Describe(value);
        }

        if (Percents.Apply(field) && value != "")
        {
            return Percents.FromFraction(value) + "%";
        }

        return reveals ? value : field.Mask(value);
    }

    public static bool IsFirm(Field? field) =>
        field == TransferFields.Receiver
        || field == TransferFields.Deliverer
        || field == TransferFields.SubmitterNumber;

    public static Tone ToneOf(BatchState state) =>
        state switch
        {
            BatchState.Confirmed or BatchState.Delivered => Tone.Good,
            BatchState.Queued => Tone.Info,
            BatchState.Withdrawn => Tone.Plain,
            _ => Tone.Bad,
        };

    public static Tone ToneOf(Outcome outcome) =>
        outcome switch
        {
            Outcome.Accepted or Outcome.Modified => Tone.Good,
            Outcome.AcceptedWithError => Tone.Warn,
            Outcome.Rejected => Tone.Bad,
            _ => Tone.Plain,
        };

    [GeneratedRegex("(?<!^)[A-Z]")]
    private static partial Regex InnerCapital();
}

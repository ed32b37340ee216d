using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>Turns a valid transaction into its TI, AT, FR or IR records.</summary>
internal sealed class AcatsEncoder(LayoutSet layouts)
{
    /// <summary>The records in the order that ACATS wants: the TI, its ATs, then an FR.</summary>
    /// <exception cref="FitException">A value does not fit its bytes.</exception>
    public List<Record> Encode(Transaction transaction) =>
        [
            .. Parts(transaction)
                .Select(part => new Record(
                    part.Writer.Layout,
                    string.Create(part.Writer.Layout.Length, part.Scope, part.Writer.Write)
                )),
        ];

    /// <summary>Writes the same records straight to a file, and gives their number.</summary>
    /// <exception cref="FitException">A value does not fit its bytes.</exception>
    public int Write(Transaction transaction, RecordWriter file)
    {
        var count = 0;
        foreach (var (writer, scope) in Parts(transaction))
        {
            writer.Write(file.Begin(writer.Layout.Length), scope);
            file.End(writer.Layout.Length);
            count++;
        }

        return count;
    }

    /// <summary>
    /// The values of a valid transaction that a firm's own layouts have no room for. Ours have room for all but an
    /// owner's qualifier of two characters.
    /// </summary>
    public IEnumerable<Problem> Misfits(Transaction transaction)
    {
        if (!layouts.HasReplacements && !transaction.Assets.Exists(asset => asset.Location.IsAnnuity))
        {
            return [];
        }

        try
        {
            var dropped = new AcatsEncoder(LayoutSet.BuiltIn).FieldsHeld(transaction);
            dropped.ExceptWith(FieldsHeld(transaction));
            return
            [
                .. transaction
                    .Slots()
                    .Where(slot => dropped.Contains(slot.Field) && transaction[slot] != "")
                    .Select(slot => Rulebook.Describe(transaction, slot, "has no place in your firm's record layout")),
            ];
        }
        catch (FitException misfit)
        {
            var field = misfit.Field.Field ?? transaction.Product.SubmitterField;
            var room = misfit.Field.Offset + misfit.Field.Length;
            var slot = transaction
                .Slots()
                .Where(slot => slot.Field == field)
                .OrderByDescending(slot => transaction[slot].Length)
                .FirstOrDefault(field.At(0));
            var layout = layouts.HasReplacements ? "your firm's record layout" : "the record";
            return
            [
                Rulebook.Describe(
                    transaction,
                    slot,
                    $"does not fit the {MessageText.Count(room, "byte")} that {layout} gives it"
                ),
            ];
        }
    }

    private HashSet<Field?> FieldsHeld(Transaction transaction) =>
        [.. Encode(transaction).SelectMany(record => record.Layout.Fields).Select(run => run.Field)];

    private IEnumerable<(ValueWriter Writer, Scope Scope)> Parts(Transaction transaction)
    {
        var product = transaction.Product;
        var type = transaction.Product.RecordType;
        if (type == RecordType.Transfer || type == RecordType.InsuranceRegistration)
        {
            yield return (layouts.Input.Of(type)[0].Input.WriterOf(product, type), transaction.At(0));
        }

        var assets = type == RecordType.Transfer || type == RecordType.Asset ? transaction.Assets.Count : 0;
        for (var index = 0; index < assets; index++)
        {
            yield return (
                layouts.Input.OfAsset(transaction.At(index)).Input.WriterOf(product, RecordType.Asset),
                transaction.At(index)
            );
        }

        if (transaction.HasRegistration)
        {
            yield return (
                layouts.Registration(transaction.Payables.Count).Input.WriterOf(product, RecordType.FundRegistration),
                transaction.At(0)
            );
        }
    }
}

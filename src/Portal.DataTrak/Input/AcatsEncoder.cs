using System.Globalization;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>Turns a valid transaction into its TI, AT, FR or IR records.</summary>
internal sealed class AcatsEncoder(LayoutSet layouts)
{
    private static readonly Field Type = FieldCatalog.Of(s => s.Transfer.Type);
    private static readonly Field Reason = FieldCatalog.Of(s => s.Asset.Reason);
    private static readonly Field CreditReason = FieldCatalog.Of(s => s.Asset.CreditReason);
    private static readonly Field Amount = FieldCatalog.Of(s => s.Asset.Amount);
    private static readonly Field Disbursement = FieldCatalog.Of(s => s.Disbursement.Amount);
    private static readonly Field[] Address = AddressLines("Registration");
    private static readonly Field[] PayableAddress = AddressLines("Payable");

    private static readonly (Field Marker, string Layout)[] Extensions =
    [
        (FieldCatalog.Of(s => s.Fund.Account), "AT-fund"),
        (FieldCatalog.Of(s => s.Option.Symbol), "AT-option"),
        (FieldCatalog.Of(s => s.Foreign.Sedol), "AT-foreign"),
        (FieldCatalog.Of(s => s.Annuity.Account), "AT-insurance"),
    ];

    /// <summary>The records in the order that ACATS wants: the TI, its ATs, then an FR.</summary>
    /// <exception cref="FitException">A value does not fit its bytes.</exception>
    public List<Record> Encode(Transaction transaction)
    {
        var records = new List<Record>();
        var type = transaction.Product.RecordType;
        if (type is "TI" or "IR")
        {
            records.Add(Write(type, layouts[type], transaction.At(0)));
        }

        for (var index = 0; type is "TI" or "AT" && index < transaction.Assets.Count; index++)
        {
            records.Add(Write("AT", AssetLayout(transaction.At(index)), transaction.At(index)));
        }

        if (transaction.HasRegistration)
        {
            records.Add(Write("FR", layouts.Registration(transaction.Payables.Count), transaction.At(0)));
        }

        return records;
    }

    /// <summary>The values of a valid transaction that a firm's own layouts have no room for. Ours have room for all.</summary>
    public IEnumerable<Problem> Misfits(Transaction transaction)
    {
        if (!layouts.HasReplacements)
        {
            return [];
        }

        try
        {
            var held = Encode(transaction).SelectMany(record => record.Layout.Fields).Select(field => field.Field).ToHashSet();
            var ours = new AcatsEncoder(LayoutSet.BuiltIn).Encode(transaction).SelectMany(record => record.Layout.Fields).Select(field => field.Field);
            var dropped = ours.Where(field => !held.Contains(field)).ToHashSet();
            return [.. transaction.Slots().Where(slot => dropped.Contains(slot.Field) && transaction[slot] != "")
                .Select(slot => Rulebook.Describe(transaction, slot, "has no place in your firm's record layout"))];
        }
        catch (FitException misfit)
        {
            var field = misfit.Field.Field ?? transaction.Product.SubmitterField;
            var room = misfit.Field.Offset + misfit.Field.Length;
            var slot = transaction.Slots().Where(slot => slot.Field == field).OrderByDescending(slot => transaction[slot].Length).FirstOrDefault(field.At(0));
            return [Rulebook.Describe(transaction, slot, $"does not fit the {room} bytes that your firm's record layout gives it")];
        }
    }

    /// <summary>The layout that an asset's settling location calls for.</summary>
    public Layout AssetLayout(Scope scope)
    {
        foreach (var (marker, name) in Extensions)
        {
            if (scope.Shows(marker))
            {
                return layouts[name];
            }
        }

        return layouts["AT"];
    }

    /// <summary>The field that a run holds for that product. Only the reason's bytes serve two.</summary>
    internal static Field FieldFor(Field field, Transaction transaction) =>
        field == Reason && transaction.Product.PlacementOf(CreditReason) is not null ? CreditReason : field;

    private static Record Write(string type, Layout layout, Scope scope) =>
        Record.Write(layout, (type, layout.Length, scope), static (run, state) => run.Field is { } field
            ? ValueOf(FieldFor(field, state.scope.Transaction), field.Repeats == Repeats.PerPayable ? state.scope with { Index = run.Index } : state.scope)
            : run.Key switch
            {
                "Record.Type" => state.type,
                "Record.Length" => Text(state.Length),
                "Record.Physical" or "Record.Logical" => "01",
                "Record.Action" => state.scope.Product.Action.ToString(),
                "Record.Submitter" => state.scope.Transaction.Submitter,
                "Record.Payables" => Text(state.scope.Transaction.Payables.Count),
                "Record.AddressLines" => LastLine(Address, state.scope),
                "Record.PayableLines" => LastLine(PayableAddress, state.scope with { Index = run.Index }),
                _ => "",
            });

    private static string ValueOf(Field field, Scope scope)
    {
        var value = field == Type || scope.Shows(field) ? field.Get(scope) : "";
        return value.Length == 0 ? value
            : field == Amount && !scope.Asset.IsInDollars ? WithPlaces(value, 4)
            : field == Disbursement ? WithPlaces(value, RegistrationRules.DisbursementShape(scope.Disbursement.Option).Places)
            : value;
    }

    private static string WithPlaces(string number, int places) =>
        number.Split('.') is [var whole, var fraction] ? $"{whole}.{fraction.PadRight(places, '0')}" : $"{number}.{new string('0', places)}";

    private static string LastLine(Field[] lines, Scope scope) => Text(Array.FindLastIndex(lines, line => line.Get(scope) != "") + 1);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static Field[] AddressLines(string section) => [.. Enumerable.Range(1, 6).Select(line => FieldCatalog.Find($"{section}.Address{line}")!)];
}

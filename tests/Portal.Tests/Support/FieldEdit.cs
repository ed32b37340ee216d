using CsCheck;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Tests.Support;

/// <summary>
/// A value for one field of a transaction, which is generated for the field's kind, often at its full length.
/// </summary>
internal sealed record FieldEdit(Slot Slot, string Value)
{
    private const string Digits = "0123456789";
    private const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Allowed = Capitals + Digits + "abcxyz  !@#$%&*()-_=~{}¢\\;\"<>,.?/'`®|[]£+:";

    public static Gen<List<FieldEdit>> ListFor(string product)
    {
        var slots = Examples.Of(product).Slots().ToArray();
        var edit =
            from slot in Gen.OneOf(slots)
            from value in Gen.Frequency((1, Gen.Const("")), (7, ValuesOf(slot.Field.Kind)))
            select new FieldEdit(slot, value);
        return edit.List[0, 3 * slots.Length];
    }

    /// <summary>Makes the edit, unless the rules will not bear it.</summary>
    public void ApplyTo(Transaction transaction)
    {
        var before = transaction[Slot];
        transaction[Slot] = Value == "" ? "" : Slot.Field.Kind.Tidy(Value, CodeLists.BuiltIn).Value;
        var review = Examples.Rulebook.Review(transaction);

        // An owner has a person's name or an entity's, and the other is said not to be sent.
        var isLeftOut = review.Problems.Any(problem =>
            problem.Slot.Field.Key.StartsWith("Owner", StringComparison.Ordinal)
            && problem.Message.Contains("non-natural owner")
        );
        if (!review.IsValid || isLeftOut)
        {
            transaction[Slot] = before;
        }
    }

    public override string ToString() => $"{Slot.Field}#{Slot.Index}={Value}";

    private static Gen<string> ValuesOf(FieldAttribute kind) =>
        kind switch
        {
            CodeAttribute { List: "owner-qualifiers" } => Exactly(1, Capitals + Digits),
            CodeAttribute code when CodeLists.BuiltIn[code.List] is { IsOpen: false } list => Gen.OneOf(
                list.Codes.Select(each => each.Value).ToArray()
            ),
            CodeAttribute => UpTo(kind.Length, Capitals + Digits),
            NumberAttribute number => Gen.Select(
                UpTo(number.WholeDigits, Digits),
                UpTo(number.Places, Digits),
                (whole, places) => $"{whole}.{places}"
            ),
            DateAttribute => Gen.Int[0, 40_000]
                .Select(days => MessageText.Date(new DateOnly(1950, 1, 1).AddDays(days))),
            SecurityAttribute => Gen.OneOf("US0378331005", "AU0000XVGZA3", "GB0002634946"),
            CheckedAttribute { Scheme: CheckScheme.Aba } => Gen.Const("021000021"),
            CheckedAttribute { Scheme: CheckScheme.Cins } => Gen.Const("G0052B105"),
            CheckedAttribute => Gen.Const("B0YBKJ7"),
            ControlNumberAttribute => Gen.Select(Gen.Int[1, 365], Exactly(7, Digits), (day, sequence) =>
                $"2026{day:000}{sequence}"
            ),
            TaxIdAttribute or ZipAttribute => Exactly(9, Digits),
            DigitsAttribute => UpTo(kind.Length, Digits),
            MonthsAttribute => Exactly(12, "01"),
            LettersAttribute => UpTo(kind.Length, Capitals),
            FlagAttribute => Gen.Const("Y"),
            _ => UpTo(kind.Length, Allowed),
        };

    private static Gen<string> Exactly(int length, string characters) =>
        Gen.String[Gen.Char[characters], length, length];

    private static Gen<string> UpTo(int length, string characters) =>
        Gen.OneOf(Gen.String[Gen.Char[characters], 1, length], Exactly(length, characters));
}

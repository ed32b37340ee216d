using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Tests.Support;

/// <summary>Random values of each kind of field, often of the full length.</summary>
internal static class RandomValues
{
    private const string Digits = "0123456789";
    private const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Allowed = Capitals + Digits + "abcxyz  !@#$%&*()-_=~{}¢\\;\"<>,.?/'`®|[]£+:";

    /// <summary>A valid transaction with as many fields changed at random as the rules will bear.</summary>
    public static Transaction Valid(string product, Random random)
    {
        var transaction = Examples.Of(product);
        foreach (var slot in transaction.Slots().Where(_ => random.Next(4) > 0))
        {
            var before = transaction[slot];
            transaction[slot] = random.Next(8) == 0 ? "" : slot.Field.Kind.Tidy(For(slot.Field.Kind, random), CodeLists.BuiltIn).Value;
            var review = Examples.Rulebook.Review(transaction);

            // An owner has a person's name or an entity's, and the other is said not to be sent.
            var isSent = !review.Problems
                .Any(problem => problem.Slot.Field.Key.StartsWith("Owner", StringComparison.Ordinal)
                && problem.Message.Contains("non-natural owner"));
            transaction[slot] = review.IsValid && isSent ? transaction[slot] : before;
        }

        return transaction;
    }

    public static string For(FieldAttribute kind, Random random)
    {
        string Text(string characters, int length) => new(random.GetItems(characters.AsSpan(), length));
        int UpTo(int most) => random.Next(2) == 0 ? most : random.Next(1, most + 1);
        string One(params string[] values) => values[random.Next(values.Length)];
        return kind switch
        {
            CodeAttribute { List: "owner-qualifiers" } => Text(Capitals + Digits, 1),
            CodeAttribute code => CodeLists.BuiltIn[code.List] is { IsOpen: false } list ? One([.. list.Codes.Select(each => each.Value)]) : Text(Capitals + Digits, UpTo(kind.Length)),
            NumberAttribute number => $"{Text(Digits, UpTo(number.WholeDigits))}.{Text(Digits, UpTo(number.Places))}",
            DateAttribute => Words.Date(new DateOnly(1950, 1, 1).AddDays(random.Next(40000))),
            SecurityAttribute => One("US0378331005", "AU0000XVGZA3", "GB0002634946"),
            CheckedAttribute check => check.Scheme switch { CheckScheme.Aba => "021000021", CheckScheme.Cins => "G0052B105", _ => "B0YBKJ7" },
            ControlNumberAttribute => $"2026{random.Next(1, 366):000}{Text(Digits, 7)}",
            TaxIdAttribute or ZipAttribute => Text(Digits, 9),
            DigitsAttribute => Text(Digits, UpTo(kind.Length)),
            MonthsAttribute => Text("01", 12),
            LettersAttribute => Text(Capitals, UpTo(kind.Length)),
            FlagAttribute => "Y",
            _ => Text(Allowed, UpTo(kind.Length)),
        };
    }
}

using System.Linq.Expressions;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Rules that hold for anyone named on an annuity.</summary>
internal abstract class PartyRuleSet : RuleSet
{
    /// <summary>Once anything is said of a party, it needs the name that suits its kind, and an ID needs its qualifier.</summary>
    protected void Name(Expression<Func<Scope, object>> section)
    {
        var fields = FieldCatalog.Many(section);
        var lastName = Named(fields, nameof(PersonSection.LastName))!;
        if (Named(fields, nameof(PartySection.Natural)) is { } natural)
        {
            Expect([natural], s => IsUsed(fields, s), "once anything else is given for this party");
            Require([lastName], s => natural.Get(s) == "N", "for a natural person");
            Require([Named(fields, nameof(PartySection.EntityName))!], s => natural.Get(s) == "X", "for a non-natural party");
        }
        else
        {
            Expect([lastName], s => IsUsed(fields, s));
        }

        Qualify(Named(fields, nameof(PartySection.Id))!, Named(fields, nameof(PartySection.IdQualifier))!);
    }

    protected void Qualify(Field id, Field qualifier)
    {
        Expect([qualifier], s => id.Get(s) != "", $"with {id.Label}");
        Expect([id], s => qualifier.Get(s) != "", "with its qualifier");
        Check(id, s => qualifier.Get(s) is "34" or "FI" && id.Get(s) is not "" and var value && (value.Length != 9 || !value.All(char.IsAsciiDigit) || value == "000000000")
            ? "must be nine digits, not all zero, when it is an SSN or a federal tax id"
            : null);
    }

    protected static Field? Named(Field[] fields, string property) =>
        fields.FirstOrDefault(field => field.Key.EndsWith("." + property, StringComparison.Ordinal));

    protected static bool IsUsed(Field[] fields, Scope scope) => fields.Any(field => field.Get(scope).Length > 0);
}

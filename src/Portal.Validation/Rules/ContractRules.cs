using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>An insurance registration.</summary>
internal sealed class ContractRules : AbstractValidator<Scope>
{
    private const string WhenAllIncluded = "when all representatives are included";

    public ContractRules()
    {
        RuleFor(s => s.Contract.TransferType).Required();
        RuleFor(s => s.Contract.Number).Required();
        RuleFor(s => s.Contract.AssociatedFirm).Required();
        RuleFor(s => s.Contract.AllRepresentatives).Required();

        RuleFor(s => s.Owner.Natural).Required("when a custodian is involved").When(InvolvesCustodian);
        AddPartyRules(RuleFor(s => s.Owner), FieldCatalog.Of(s => s.Owner.Id)).WhenUsed(s => s.Owner);
        AddPartyRules(RuleFor(s => s.Beneficiary), FieldCatalog.Of(s => s.Beneficiary.Id)).WhenUsed(s => s.Beneficiary);

        RuleFor(s => s.Representative1.Allocation).Required(WhenAllIncluded).When(IncludesAll);
        RuleFor(s => s.Representative2.Allocation)
            .Required(WhenAllIncluded)
            .When(IncludesAll)
            .WhenUsed(s => s.Representative2);
        RuleFor(s => s.Representative3.Allocation)
            .Required(WhenAllIncluded)
            .When(IncludesAll)
            .WhenUsed(s => s.Representative3);
        RuleFor(s => s.Representative4.Allocation)
            .Required(WhenAllIncluded)
            .When(IncludesAll)
            .WhenUsed(s => s.Representative4);

        AddRepresentativeRules(RuleFor(s => s.Representative1), FieldCatalog.Of(s => s.Representative1.TaxId));
        AddRepresentativeRules(RuleFor(s => s.Representative2), FieldCatalog.Of(s => s.Representative2.TaxId));
        AddRepresentativeRules(RuleFor(s => s.Representative3), FieldCatalog.Of(s => s.Representative3.TaxId));
        AddRepresentativeRules(RuleFor(s => s.Representative4), FieldCatalog.Of(s => s.Representative4.TaxId));
        RuleFor(s => s.Representative1.Allocation)
            .Must((s, _) => AllocationsAddUp(s))
            .When(IncludesAll)
            .WithMessage(s =>
                FormattableString.Invariant(
                    $"and the other allocations add up to {TotalAllocation(s) * 100:0.######}%, not 100%"
                )
            )
            .WithSeverity(Severity.Warning);
    }

    private static IRuleBuilderOptions<Scope, PartySection> AddPartyRules(
        IRuleBuilder<Scope, PartySection> rule,
        Field id
    ) =>
        rule.SetValidator(new PartyNameRules())
            .SetValidator(new PartyIdRules<PartySection>(party => party.Id, party => party.IdQualifier, id));

    private static void AddRepresentativeRules(IRuleBuilder<Scope, RepresentativeSection> rule, Field taxId)
    {
        rule.SetValidator(
            new PartyIdRules<RepresentativeSection>(each => each.TaxId, each => each.TaxIdQualifier, taxId)
        );
        rule.ChildRules(representative =>
            representative
                .RuleFor(each => each.Allocation)
                .Must(allocation => (NumberAttribute.Parse(allocation) ?? 0) <= 1)
                .WithMessage("cannot be over 100% (in a file, 1)")
        );
    }

    private static bool InvolvesCustodian(Scope s) => s.Contract.TransferType is "02" or "03" or "04";

    private static bool IncludesAll(Scope s) => s.Contract.AllRepresentatives == "Y";

    private static decimal TotalAllocation(Scope s) =>
        s.Contract.Representatives.Sum(each => NumberAttribute.Parse(each.Allocation) ?? 0);

    private static bool AllocationsAddUp(Scope s)
    {
        // Three thirds come to 0.99999999.
        const decimal LastPlace = 0.00000001m;
        return Math.Abs(TotalAllocation(s) - 1) <= LastPlace;
    }
}

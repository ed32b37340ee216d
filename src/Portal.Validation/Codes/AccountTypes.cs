namespace Portal.Validation.Codes;

/// <summary>What the codes of the list "account-types" mean to a rule.</summary>
internal static class AccountTypes
{
    /// <summary>The retirement and savings plans that DTCC's help names. They have no margin or short part.</summary>
    public static bool IsPlan(string code) => code is "4K" or "DR" or "EI" or "IR" or "MS" or "QP" or "RI" or "SI";

    /// <summary>The plans that are newer than the help.</summary>
    public static bool IsNewerPlan(string code) => code is "4B" or "5P" or "7B" or "BI" or "BR" or "HS" or "SS";

    /// <summary>Its tax id is an EIN.</summary>
    public static bool IsOfEntity(string code) => code is "CO" or "ES";

    /// <summary>Its tax id is an SSN.</summary>
    public static bool IsOfPerson(string code) =>
        code is "SN" or "JT" or "CU" or "IR" or "RI" or "SI" or "DR" or "EI" or "MS";
}

namespace Portal.Validation.Codes;

/// <summary>Whose registration an asset has. It is blank while there is none.</summary>
internal static class Registrars
{
    public const string Participant = "P";
    public const string AcatsDefault = "D";
}

namespace Portal.Validation.Statuses;

/// <summary>The reasons for which ACATS itself rejects a record. Their names are in the code list "system-rejects".</summary>
internal static class SystemReject
{
    public const string InvalidField = "01";
    public const string MissedCutoff = "02";
    public const string NoAssociatedRecord = "03";
    public const string InvalidPhysicalSequence = "05";
    public const string InvalidLogicalSequence = "07";
    public const string InvalidLength = "08";
    public const string InvalidContents = "09";
    public const string NothingToAddTo = "10";
    public const string NothingToChange = "11";
    public const string NothingToDelete = "12";
    public const string WrongStatus = "13";
    public const string WrongContra = "14";
    public const string WrongSubmitter = "15";
    public const string UnknownParticipant = "16";
    public const string OutOfSequence = "17";
    public const string RestrictedAsset = "18";
    public const string AlreadyRegistered = "19";
}

namespace Portal.Validation.Codes;

/// <summary>Why ACATS itself rejects a record. The names are in the code list "system-rejects".</summary>
internal readonly record struct SystemRejectReason(string Code) : ICode<SystemRejectReason>
{
    public static readonly SystemRejectReason None = new("");
    public static readonly SystemRejectReason InvalidField = new("01");
    public static readonly SystemRejectReason MissedCutoff = new("02");
    public static readonly SystemRejectReason NoAssociatedRecord = new("03");
    public static readonly SystemRejectReason InvalidPhysicalSequence = new("05");
    public static readonly SystemRejectReason InvalidLogicalSequence = new("07");
    public static readonly SystemRejectReason InvalidLength = new("08");
    public static readonly SystemRejectReason InvalidContents = new("09");
    public static readonly SystemRejectReason NothingToAddTo = new("10");
    public static readonly SystemRejectReason NothingToChange = new("11");
    public static readonly SystemRejectReason NothingToDelete = new("12");
    public static readonly SystemRejectReason WrongStatus = new("13");
    public static readonly SystemRejectReason WrongContra = new("14");
    public static readonly SystemRejectReason WrongSubmitter = new("15");
    public static readonly SystemRejectReason UnknownParticipant = new("16");
    public static readonly SystemRejectReason OutOfSequence = new("17");
    public static readonly SystemRejectReason RestrictedAsset = new("18");
    public static readonly SystemRejectReason AlreadyRegistered = new("19");

    /// <summary>The record is sound, and only came at the wrong time.</summary>
    public bool IsAboutTiming => this.IsOneOf(WrongStatus, MissedCutoff);

    public static SystemRejectReason From(string code) => new(code);

    public override string ToString() => Code;
}

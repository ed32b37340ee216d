namespace Portal.Validation.Codes;

/// <summary>What a record is about.</summary>
internal readonly record struct RecordType(string Code) : ICode<RecordType>
{
    public static readonly RecordType None = new("");
    public static readonly RecordType Transfer = new("TI");
    public static readonly RecordType Asset = new("AT");
    public static readonly RecordType FundRegistration = new("FR");
    public static readonly RecordType InsuranceRegistration = new("IR");
    public static readonly RecordType AipManifest = new("799");
    public static readonly RecordType AipAcknowledgement = new("091");
    public static readonly RecordType AipReject = new("092");

    /// <summary>Ours alone: a row of a transfer's history that stands for a status which an evening set.</summary>
    public static readonly RecordType EveningStatus = new("ST");

    public bool IsRegistration => this.IsOneOf(FundRegistration, InsuranceRegistration);

    public bool IsAcats => this.IsOneOf(Transfer, Asset, FundRegistration, InsuranceRegistration);

    public bool IsAipAnswer => this.IsOneOf(AipAcknowledgement, AipReject);

    public static RecordType From(string code) => new(code);

    public override string ToString() => Code;
}

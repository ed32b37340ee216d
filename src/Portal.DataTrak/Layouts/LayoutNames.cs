using Portal.Validation.Codes;

namespace Portal.DataTrak.Layouts;

/// <summary>
/// The names of the layout files that code asks for. A firm replaces a layout with a file of the same name.
/// </summary>
internal static class LayoutNames
{
    public const string DataTrakHeader = "datatrak-header";
    public const string DataTrakTrailer = "datatrak-trailer";
    public const string InputPrefix = "input-prefix";
    public const string FundAsset = "AT-fund";
    public const string OptionAsset = "AT-option";
    public const string ForeignAsset = "AT-foreign";
    public const string InsuranceAsset = "AT-insurance";
    public const string Payable = "FR-payable";
    public const string AutoRouteHeader = "autoroute-header";
    public const string OutputHeader = "output-header";
    public const string OutputTrailer = "output-trailer";
    public const string Position = "position";
    public const string Confirmation = "confirmation";
    public const string Answer = "answer";
    public const string ReportLine = "report-line";
    public const string AipManifest = "aip-799";
    public const string AipAnswer = "aip-091";
    public const string AipOther = "aip-other";
    public const string FundServSuffix = "fundserv-suffix";
    public const string Mt598OutputHeader = "mt598-output-header";
    public const string Mt598InputHeader = "mt598-input-header";

    /// <summary>Of what stands before a record of that type in a transaction file.</summary>
    public static string TransactionPrefix(RecordType type) => $"transaction-{type}";
}

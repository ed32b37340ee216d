using Portal.Data.WorkItems;
using Portal.Validation.Products;

namespace Portal.Shell;

/// <summary>The addresses that more than one page links to.</summary>
internal static class Links
{
    public static string Input(Product product) => $"/input/{product}";

    public static string Pending(Product product) => $"/summary/{product}";

    public static string Item(long id) => $"/items/{id}";

    public static string Edit(Product product, long id) => $"/input/{product}/{id}";

    public static string Batch(long id) => $"/batches/{id}";

    /// <summary>The entry screen, filled in from the transfer.</summary>
    public static string Input(AvailableAction action)
    {
        var ofTransfer = $"{Input(action.Product)}?control={Escape(action.ControlNumber)}";
        return action.Sequence is null ? ofTransfer : $"{ofTransfer}&sequence={action.Sequence}";
    }

    public static string Correct(Product product, long id) => $"{Input(product)}?correct={id}";

    /// <param name="view">One of DTCC's pages of a transfer, such as <c>assets</c>; blank for our own.</param>
    /// <remarks>A control number of twenty digits is AIP's, and leads to the document's versions.</remarks>
    public static string Transfer(string control, string view = "") =>
        control.Length == 20
            ? $"/aip/documents?control={Escape(control)}"
            : $"/transfers/{Escape(control)}/{view}".TrimEnd('/');

    public static string Proposal(string control) => Transfer(control, "proposal");

    public static string Letter(string control) => Transfer(control, "letter");

    public static string Paper(long id) => $"/papers/{id}";

    public static string Forward(string control) =>
        $"{Input(Catalog.ResidualCredit)}?control={Escape(control)}&books=1";

    public static string Pdf(long id) => $"/aip/documents/{id}/pdf";

    public static string Participant(string number) => $"/inquiry/participants?number={Escape(number)}";

    public static string Security(string isinOrSymbol) =>
        $"/inquiry/assets?{(isinOrSymbol.Length > 6 ? "isin" : "symbol")}={Escape(isinOrSymbol)}";

    private static string Escape(string text) => Uri.EscapeDataString(text);
}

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
}

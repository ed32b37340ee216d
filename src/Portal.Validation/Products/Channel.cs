namespace Portal.Validation.Products;

/// <summary>The file that a product travels in. A batch holds products of one channel.</summary>
internal enum Channel
{
    Acats,

    /// <summary>A zip of PDFs with their manifest.</summary>
    AipDocuments,

    /// <summary>A DataTrak file of acknowledgements and rejects.</summary>
    AipAnswers,
}

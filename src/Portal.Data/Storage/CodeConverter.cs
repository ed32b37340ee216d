using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Portal.Validation.Codes;

namespace Portal.Data.Storage;

/// <summary>Stores a code as its plain text.</summary>
internal sealed class CodeConverter<T>() : ValueConverter<T, string>(code => code.Code, text => Read(text))
    where T : struct, ICode<T>
{
    // An expression tree cannot call a static interface member itself.
    private static T Read(string text) => T.From(text);
}

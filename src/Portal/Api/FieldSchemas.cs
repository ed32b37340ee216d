using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Api;

/// <summary>
/// Derives JSON schemas from the field declarations and the rules, so that the document cannot fall behind the screens.
/// </summary>
internal sealed class FieldSchemas(Rulebook rulebook, OpenApiDocument? document)
{
    public static string NameOf(Product product) => Pascal(product.Slug);

    public static string NameOf(CodeList list) => Pascal(list.Name) + "Code";

    public static OpenApiSchema Object(params IEnumerable<(string Name, IOpenApiSchema Schema)> members) =>
        new()
        {
            Type = JsonSchemaType.Object,
            AdditionalPropertiesAllowed = false,
            Properties = members.ToDictionary(member => member.Name, member => member.Schema),
        };

    public static OpenApiSchema Choice(IEnumerable<string> values) =>
        new() { Type = JsonSchemaType.String, Enum = [.. values.Select(value => (JsonNode)value)] };

    public static OpenApiSchema Of(CodeList list)
    {
        var schema = list.IsOpen
            ? new OpenApiSchema { Type = JsonSchemaType.String }
            : Choice(list.Codes.Select(code => code.Value));
        schema.Description = string.Join(
            "; ",
            list.Codes.Select(code => code.ToString()).Concat(list.IsOpen ? ["other codes are taken too"] : [])
        );
        return schema;
    }

    public OpenApiSchema Of(FieldAttribute kind)
    {
        var schema = kind switch
        {
            CodeAttribute code => new OpenApiSchema
            {
                AllOf = [new OpenApiSchemaReference(NameOf(rulebook.Lists[code.List]), document)],
            },
            ChoiceAttribute choice => Choice(choice.Choices),
            WholeNumberAttribute whole => new OpenApiSchema
            {
                Type = JsonSchemaType.Integer,
                Format = "int64",
                Minimum = Figure(whole.Least),
                Maximum = whole.Most == long.MaxValue ? null : Figure(whole.Most),
            },
            FlagAttribute => new OpenApiSchema { Type = JsonSchemaType.Boolean },

            // A masked date is no date, and a generated client must still be able to read it.
            DateAttribute => new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Format = kind.Sensitive ? null : "date",
            },
            _ => new OpenApiSchema { Type = JsonSchemaType.String, MaxLength = kind.Length },
        };
        var rule = kind switch
        {
            DateAttribute => " A date, CCYY-MM-DD.",
            CodeAttribute or ChoiceAttribute or FlagAttribute or WholeNumberAttribute => "",
            _ => " " + kind.Rule,
        };
        schema.Description = $"{kind.Help}{rule}{(kind.Sensitive ? " Masked in every answer." : "")}";
        return schema;
    }

    public OpenApiSchema Of(Product product)
    {
        var start = product.Start(ParticipantNumber.Unknown);
        var required = rulebook.Review(start).Required;
        OpenApiSchema Placed(Field field)
        {
            var placement = product.PlacementOf(field)!;
            var schema = Of(field.Kind);
            schema.Title = placement.Label;
            schema.Default = placement.Default == "" || field.Kind is FlagAttribute ? null : placement.Default;

            // What is required turns on other fields, which "required" cannot say, so it is said in words.
            schema.Description += placement switch
            {
                { IsLocked: true } => " It cannot be changed on this product.",
                _ when field == product.SubmitterField => " Left out, it is the firm that you act for.",
                { Default: "" } when required.Contains(field.At(0)) =>
                    " Required while the other fields have their defaults.",
                _ => "",
            };
            return schema;
        }

        var fields = product.Placements.Select(placement => placement.Field).ToLookup(field => field.Repeats);
        var schema = Object([
            (FieldPaths.Product, Choice([product.Slug])),
            .. Members(fields[Repeats.Once], Placed),
            .. fields
                .Where(list => list.Key != Repeats.Once)
                .Select(list =>
                    (
                        FieldPaths.ListOf(list.Key),
                        (IOpenApiSchema)
                            new OpenApiSchema
                            {
                                Type = JsonSchemaType.Array,
                                MaxItems = TransactionReader.Most(product, list.Key),
                                Items = Object(Members(list, Placed)),
                            }
                    )
                ),
        ]);
        schema.Title = product.Name;
        schema.Description = product.Purpose;
        schema.Required = new HashSet<string> { FieldPaths.Product };
        return schema;
    }

    /// <summary>Fields as the ledger has them, where no product narrows them.</summary>
    public IEnumerable<(string Name, IOpenApiSchema Schema)> Members(IEnumerable<Field> fields) =>
        Members(fields, field =>
        {
            var schema = Of(field.Kind);
            schema.Title = field.Label;
            return schema;
        });

    private static IEnumerable<(string Name, IOpenApiSchema Schema)> Members(
        IEnumerable<Field> fields,
        Func<Field, OpenApiSchema> describe
    ) =>
        fields
            .GroupBy(
                field => FieldPaths.Of(field).Section,
                field => (FieldPaths.Of(field).Name, (IOpenApiSchema)describe(field))
            )
            .SelectMany(section => section.Key == "" ? section.AsEnumerable() : [(section.Key, Object(section))]);

    private static string Figure(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Pascal(string slug) =>
        string.Concat(slug.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}

using Bunit;
using Microsoft.AspNetCore.Components;
using MudBlazor.Services;
using Portal.Entry;
using Portal.Ui;

namespace Portal.Tests.Screens;

public sealed class EntryComponentTests : IAsyncLifetime, IDisposable
{
    private readonly BunitContext _context = new();
    private IRenderedComponent<CascadingValue<EntryForm>> _screen;
    private EntryForm _form;

    public Task InitializeAsync() => Task.FromResult(_context.Services.AddMudServices());

    public Task DisposeAsync() => _context.DisposeAsync().AsTask();

    public void Dispose() => _context.Dispose();

    [Theory]
    [MemberData(nameof(Examples.Products), MemberType = typeof(Examples))]
    public void A_screen_shows_each_field_that_applies_with_its_label_and_help(string product)
    {
        Open(Examples.Of(product));

        Assert.All(_form.Transaction.Slots().Where(slot => slot.Index == 0), slot =>
        {
            Assert.Contains(
                _form.Product.PlacementOf(slot.Field).Label,
                _screen.Find($".field:has(#{EntryForm.IdOf(slot)})").TextContent
            );
            Assert.True(_screen.Find($"#{EntryForm.IdOf(slot)}-help").TextContent.Length > 15);
        });
    }

    [Fact]
    public void Full_transfer_has_the_helps_fields_in_its_order_with_its_asterisks()
    {
        Open(Catalog.FullTransfer.Start("0123"));

        Assert.Equal(
            "Original Receiver*|Original Deliverer*|Customer Name*|Receiver Customer Account Number*|Deliverer "
                + "Customer Account Number*|Primary SSN*|Secondary SSN|Account Type*|"
                + "Receiver OCC Broker Number|Receiver Correspondent|Comments|Transaction Reference ID",
            string.Join('|', _screen.FindAll(".caption").Select(caption => caption.TextContent))
        );
        Assert.True(Input("Original Receiver").HasAttribute("readonly"));
    }

    [Fact]
    public void A_field_is_checked_when_it_is_left_and_keeps_what_was_typed()
    {
        Open(Catalog.PartialDeliverer.Start("0123"));
        Assert.Equal("", Message("Customer Name"));

        Input("Customer Name").Blur();
        Input("ISIN").Change("037833101");

        Assert.Equal("Customer Name is required.", Message("Customer Name"));
        Assert.Equal(
            ("037833101", "true"),
            (Input("ISIN").GetAttribute("value"), Input("ISIN").GetAttribute("aria-invalid"))
        );
        Input("ISIN").Change("037833100");
        Assert.Equal(("US0378331005", ""), (Input("ISIN").GetAttribute("value"), Message("ISIN")));
    }

    [Theory]
    [InlineData("10", "Mutual Fund Information")]
    [InlineData("35 OPT", "Option Information")]
    [InlineData("55", "Foreign Asset")]
    [InlineData("60", "Asset Insurance Information")]
    public void A_section_comes_and_goes_with_the_settling_location(string location, string section)
    {
        Open(Catalog.PartialDeliverer.Start("0123"));

        Input("Settling Location and Reason").Change(location);
        Assert.Equal(
            ["Transfer Information", "Asset Information", section],
            _screen.FindAll(".panel > legend").Select(legend => legend.TextContent)
        );
        Input("Settling Location and Reason").Change("25");
        Assert.Equal(2, _screen.FindAll(".panel").Count);
    }

    [Fact]
    public void Reject_reasons_follow_the_side_and_type_and_the_firm_takes_its_side()
    {
        Open(Catalog.RejectTransfer.Start("0123"));
        Input("Transfer Type").Change("PTF");
        Input("Submitter").Change("D");
        Input("Original Receiver").Change("9003");
        Assert.Equal(["", "15"], Input("Reason Code").Children.Select(option => option.GetAttribute("value")));

        Input("Submitter").Change("R");

        Assert.Equal(["", "28"], Input("Reason Code").Children.Select(option => option.GetAttribute("value")));
        Assert.Equal(
            ("0123", "9003"),
            (Input("Original Receiver").GetAttribute("value"), Input("Original Deliverer").GetAttribute("value"))
        );
    }

    [Fact]
    public void Leaving_a_field_renders_only_it_and_those_that_gain_an_asterisk()
    {
        Open(Catalog.FundRegistration.Start("0123"));
        var fields = _screen.FindComponents<FieldInput>().ToDictionary(field => field, field => field.RenderCount);

        Input("Withholding Indicator").Change("D");

        Assert.Equal(
            ["Withholding Indicator", "Certification Date", "Expiration Date"],
            fields
                .Where(field => field.Key.RenderCount > field.Value)
                .Select(field => field.Key.Instance.Slot.Field.Label)
        );
        Assert.Equal("true", Input("Expiration Date").GetAttribute("aria-required"));
    }

    [Fact]
    public void Payment_months_are_twelve_labelled_boxes()
    {
        Open(Catalog.FundRegistration.Start("0123"));

        _screen.FindAll(".months input")[0].Change(true);
        _screen.FindAll(".months input")[11].Change(true);

        Assert.Equal(
            "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
            string.Join(' ', _screen.FindAll(".months label").Select(label => label.TextContent))
        );
        Assert.Equal("100000000001", _form.Transaction.Disbursement.PaymentMonths);
    }

    [Fact]
    public void Payables_stop_at_six()
    {
        Open(Catalog.FundRegistration.Start("0123"));

        while (_screen.FindAll("button").FirstOrDefault(button => button.TextContent == "Add a payable") is { } add)
        {
            add.Click();
        }

        Assert.Equal(6, _form.Transaction.Payables.Count);
    }

    [Fact]
    public void A_stored_tax_id_is_masked_and_kept_unless_it_is_typed_again()
    {
        Open(Examples.Full(), hidesSecrets: true);

        Input("Primary SSN").Change("•••••0001");

        Assert.DoesNotContain("900000001", _screen.Markup);
        Assert.Equal("900000001", _form.Transaction.Transfer.PrimaryTaxId);
        Input("Primary SSN").Change("•••••0002");
        Assert.Equal(
            "Primary SSN has a hidden part, which cannot be edited; type the whole value again.",
            Message("Primary SSN")
        );
    }

    [Fact]
    public void A_group_is_folded_until_something_in_it_is_required_filled_or_wrong()
    {
        Open(Catalog.FundRegistration.Start("0123"));
        IEnumerable<string> Folded() =>
            _screen.FindAll("details:not([open]) > summary").Select(each => each.TextContent);
        Assert.Equal(
            [
                "Broker, tax and cost basis",
                "Bank details",
                "Systematic plans",
                "Rights of accumulation and related account",
            ],
            Folded()
        );

        Input("Bank Account Number").Change("111");

        Assert.DoesNotContain("Bank details", Folded());
    }

    private void Open(Transaction transaction, bool hidesSecrets = false)
    {
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
        _form = new EntryForm(Examples.Rulebook, transaction, hidesSecrets);
        _screen = _context.Render<CascadingValue<EntryForm>>(value =>
        {
            value.Add(cascade => cascade.Value, _form).Add(cascade => cascade.IsFixed, true);
            foreach (var panel in transaction.Product.Panels)
            {
                value.AddChildContent<FormPanel>(parameters => parameters.Add(part => part.Panel, panel));
            }
        });
    }

    private AngleSharp.Dom.IElement Input(string column) =>
        _screen.Find("#" + EntryForm.IdOf(_form.Transaction.Slot(column)));

    private string Message(string column) =>
        _screen.Find($"#{EntryForm.IdOf(_form.Transaction.Slot(column))}-message").TextContent;
}

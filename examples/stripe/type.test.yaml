cases:
  - name: subscribes a new customer
    input:
      &order {
        email: ada@example.org,
        paymentMethod: pm_1,
        fee: 500,
        currency: eur,
        price: price_1,
        seats: 3,
      }
    responses:
      customer: { do: { body: { id: cus_1 } } }
      fee: { do: [lost, 409, { body: { id: pi_1 } }] }
      subscription: { do: { body: { id: sub_1 } } }
    expect:
      status: Completed
      output: { customer: cus_1, subscription: sub_1 }
      requests:
        - { step: customer, headers: { Authorization: 'Bearer [secret]' } }
        - { step: fee, times: 3, headers: { Idempotency-Key: '${saga.id}:fee:do' } }
        - { step: subscription }

  - name: refunds the fee when the subscription is declined
    input: *order
    responses:
      customer: { do: { body: { id: cus_1 } }, undo: 200 }
      fee: { do: { body: { id: pi_1 } }, undo: 200 }
      subscription: { do: { status: 402, body: { error: { message: Your card was declined. } } } }
    expect:
      status: RolledBack
      reason: Your card was declined.
      requests:
        - { step: customer }
        - { step: fee }
        - { step: subscription }
        - { step: fee, purpose: undo, form: { payment_intent: pi_1 } }
        - { step: customer, purpose: undo, url: 'https://api.stripe.com/v1/customers/cus_1' }
